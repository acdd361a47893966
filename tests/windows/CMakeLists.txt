# Tests for Windows alone.
