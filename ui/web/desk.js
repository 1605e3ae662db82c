// The desk works without this script. With it, a press keeps the place on the page, the browser's Back is the desk's,
// a search follows the typing, and news arrives by itself. Every page is still made by the station.

const RETRY_MS = 3000;
const STIR_MS = 5000;
const TYPING_MS = 200;

/** Each part as the station last sent it. What has been typed there since is left alone unless that changes. */
const sent = new Map(parts(document).map((part) => [part.id, part.innerHTML]));
let listening = new AbortController();
let queue = Promise.resolve();
let waiting = 0;
let lastStirred = 0;
let typing = 0;
/** Whether this script is moving through the history, and not the person. */
let isTravelling = false;

/** @param {Document} page */
function parts(page) {
    return Array.from(page.querySelectorAll("[data-part]"));
}

/** @param {string} selector */
function find(selector) {
    return /** @type {HTMLElement | null} */ (document.querySelector(selector));
}

/** @param {string} id */
function formNamed(id) {
    return /** @type {HTMLFormElement} */ (document.getElementById(id));
}

/** @param {string} html */
function show(html) {
    const page = new DOMParser().parseFromString(html, "text/html");
    if (!page.body.dataset.state) {
        location.reload();
        return;
    }
    const isNewPage = page.body.dataset.page !== document.body.dataset.page;
    const focused = /** @type {HTMLElement} */ (document.activeElement);
    const isSearching = !isNewPage && focused.matches("[type=search]");
    for (const part of parts(page)) {
        const html = part.innerHTML;
        const isKept = part.id === "field" ? isSearching : part.id === "room";
        if (sent.get(part.id) === html ? isKept || !isNewPage : part.id === "field" && isKept) continue;
        sent.set(part.id, html);
        document.getElementById(part.id)?.replaceChildren(...part.childNodes);
    }
    Object.assign(document.body.dataset, page.body.dataset);
    document.title = page.title;
    document.documentElement.lang = page.documentElement.lang;
    find("main")?.setAttribute("class", page.querySelector("main")?.className ?? "");

    if (isNewPage) scrollTo(0, 0);
    if (isNewPage || !focused.isConnected) {
        const same = isNewPage ? null : find(`[data-id="${CSS.escape(focused.dataset.id ?? "")}"]`);
        (same ?? find("#text") ?? find("#title"))?.focus({ preventScroll: true });
    }
    followInHistory();
}

/** Keeps one entry in the browser's history for each page that the desk can go back through. */
function followInHistory() {
    const depth = Number(document.body.dataset.depth);
    if (isTravelling) return;
    if (Number(history.state) > depth) {
        isTravelling = true;
        history.go(depth - Number(history.state));
    }
    while (Number(history.state) < depth) history.pushState(Number(history.state) + 1, "");
}

/**
 * Sends a form once those before it are done, so that it names the turn that they led to.
 * @param {string} id
 * @param {Record<string, string>} more
 */
function send(id, more = {}) {
    waiting += 1;
    listening.abort();
    document.body.classList.add("busy");
    queue = queue.then(async () => {
        const form = formNamed(id);
        const fields = new FormData(form);
        const words = new URLSearchParams({ ...Object.fromEntries(/** @type {Iterable<[string, string]>} */ (fields)), ...more });
        if (id === "upload" || find("#text[type=password]")) form.reset();
        try {
            const response = await fetch(form.action, { method: "POST", body: id === "upload" ? fields : words });
            show(await response.text());
            find("[data-at-once]")?.click();
            find("[data-id=print]")?.focus();
            if (find("#messages > *")) find("#messages")?.scrollIntoView({ block: "nearest" });
        } catch {
            find("#offline")?.removeAttribute("hidden");
        }
        waiting -= 1;
        if (waiting === 0) {
            document.body.classList.remove("busy");
            listen();
        }
    });
}

/** The station holds each question until it has news. Timers would be slowed in a tab that is behind others. */
async function listen() {
    listening = new AbortController();
    const { signal } = listening;
    while (!signal.aborted) {
        const isOffline = !find("#offline")?.hidden;
        try {
            const response = await fetch(`/news?seen=${isOffline ? "" : document.body.dataset.state}`, { signal });
            const html = await response.text();
            find("#offline")?.setAttribute("hidden", "");
            if (response.status === 204) continue;
            if (!response.ok) {
                // The sign-in has ended. Its page must not stay in view while the next is fetched.
                find("main")?.replaceChildren();
                await new Promise((resolve) => setTimeout(resolve, RETRY_MS / 3));
            }
            if (!signal.aborted) show(html);
            if (!response.ok) return;
        } catch {
            if (signal.aborted) return;
            find("#offline")?.removeAttribute("hidden");
            // With no station to lock it, no patient's page may stay open.
            if (find(".user")) {
                for (const id of ["head", "messages", "field", "rows"]) find(`#${id}`)?.replaceChildren();
                sent.clear();
            }
            await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
        }
    }
}

addEventListener("submit", (event) => {
    event.preventDefault();
    clearTimeout(typing);
    const button = /** @type {HTMLButtonElement | null} */ (event.submitter);
    // A second click was meant for the page that the first has left.
    if (waiting === 0) send(/** @type {HTMLElement} */ (event.target).id, button?.name ? { press: button.value } : {});
});

addEventListener("input", ({ target }) => {
    const field = /** @type {HTMLInputElement} */ (target);
    if (field.type === "file" && field.files?.length) send("upload");
    if (field.type !== "search") return;
    clearTimeout(typing);
    typing = setTimeout(() => field.isConnected && send("entry"), TYPING_MS);
});

addEventListener("popstate", () => {
    const goesBack = !isTravelling && Number(history.state) < Number(document.body.dataset.depth);
    isTravelling = false;
    if (goesBack) send("desk", { press: "back" });
    else followInHistory();
});

addEventListener("keydown", ({ key }) => {
    if (key === "Escape" && !find("[type=search]:focus")) find("[data-id=back]")?.click();
});

// Reading a long result is not idleness.
for (const kind of ["keydown", "pointerdown", "wheel"]) {
    addEventListener(kind, () => {
        if (performance.now() - lastStirred < STIR_MS) return;
        lastStirred = performance.now();
        fetch("/stir", { method: "POST" }).catch(() => {});
    });
}

// A page that the browser kept in memory may be of a sign-in that has ended.
addEventListener("pageshow", ({ persisted }) => persisted && location.reload());

followInHistory();
listen();
