// What blocking.c shows in each of the browser's frames and during its sleeps, and how many frames it asks for.
var shown = window.shown = new Set(), sleeps = window.sleeps = [];
window.requests = 0;

function watch() {
    const request = window.requestAnimationFrame.bind(window);
    const look = () => {
        if (colorAt())
            shown.add(colorAt());
        request(look);
    };
    request(look);
    window.requestAnimationFrame = callback => {
        window.requests += !printed.length;
        return request(callback);
    };
}

function lookSoon() {
    queueMicrotask(() => sleeps.push(colorAt()));
}
