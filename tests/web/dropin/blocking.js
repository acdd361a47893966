// Records what blocking.c shows in each browser frame and in each sleep, and how many frames it requests.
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
