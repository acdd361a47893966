"""Links between the pages resolve, and so do the pages that comments name."""
import re
import unittest
from collections import Counter
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
README = TOP / "README.md"
PAGES = sorted((TOP / "docs").glob("*.md"))


def prose(text):
    return re.sub(r"^```.*?^```", "", text, flags=re.M | re.S)


def anchors(text):
    """As GitHub makes them: a repeated heading gets -1, -2 and so on."""
    headings = re.findall(r"^#+ (.+)", prose(text), re.M)
    counts = Counter(re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings)
    return {f"{name}-{i}" if i else name for name, count in counts.items() for i in range(count)}


def links(text):
    return re.findall(r"\]\((?!\w+:)([^)]+)\)", re.sub(r"`[^`]*`", "", prose(text)))


def resolves(page, link):
    name, _, anchor = link.partition("#")
    target = page.parent / name if name else page
    return target.exists() and (not anchor or anchor in anchors(target.read_text("utf-8")))


class Links(unittest.TestCase):
    maxDiff = None

    def test_every_link_resolves(self):
        found = [(page, link) for page in [README, *PAGES] for link in links(page.read_text("utf-8"))]
        self.assertGreater(len(found), 50)
        self.assertEqual([f"{page.name}: {link}" for page, link in found if not resolves(page, link)], [])

    def test_the_readme_links_every_page(self):
        linked = links(README.read_text("utf-8"))
        self.assertEqual([page.name for page in PAGES if f"docs/{page.name}" not in linked], [])

    def test_the_pages_that_sources_name_exist(self):
        found = [
            (path, link)
            for folder in (".ci", "cmake", "demos", "include", "scripts", "src", "tests")
            for path in (TOP / folder).rglob("*")
            if path.is_file() and path.suffix != ".pyc"
            for link in re.findall(r"\bdocs/[\w-]+\.md(?:#[\w-]+)?", path.read_text("utf-8", "replace"))
        ]
        self.assertGreater(len(found), 10)
        self.assertEqual([f"{path}: {link}" for path, link in found if not resolves(README, link)], [])

    def test_a_broken_link_is_found(self):
        self.assertEqual(links("[a](b.md#c) `d[0](e)` [f](https://g)"), ["b.md#c"])
        self.assertEqual(anchors("# A, `b`\n```\n# c\n```\n## A b\n"), {"a-b", "a-b-1"})
        self.assertFalse(resolves(README, "absent.md"))
        self.assertFalse(resolves(README, "#absent"))


if __name__ == "__main__":
    unittest.main()
