// The desk works without this script. With it, a press keeps the place on the page, the browser's Back is the desk's,
// a search follows the typing, and news arrives by itself. Every page is still made by the station.

const RETRY_MS = 1500;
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

/** @param {number} ms */
function pause(ms) {
    return new Promise((resolve) => setTimeout(resolve, ms));
}

/**
 * Null where the station could not be reached.
 * @param {string} address
 * @param {RequestInit} how
 */
async function ask(address, how) {
    const answer = await fetch(address, how)
        .then(async (response) => ({ status: response.status, html: await response.text() }))
        .catch(() => null);
    if (!how.signal?.aborted) find("#offline")?.toggleAttribute("hidden", answer !== null);
    return answer;
}

function hidePage() {
    for (const id of ["head", "messages", "field", "rows"]) find(`#${id}`)?.replaceChildren();
    sent.clear();
    document.body.dataset.state = "";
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
        const isSame = sent.get(part.id) === part.innerHTML;
        if (part.id === "field" ? isSearching || (isSame && !isNewPage) : isSame) continue;
        sent.set(part.id, part.innerHTML);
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
        const answer = await ask(form.action, { method: "POST", body: id === "upload" ? fields : words });
        if (answer) {
            show(answer.html);
            find("[data-at-once]")?.click();
            find("[data-id=print]")?.focus();
            find("#messages > *")?.scrollIntoView({ block: "nearest" });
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
        const answer = await ask(`/news?seen=${document.body.dataset.state}`, { signal });
        if (signal.aborted || answer?.status === 204) continue;
        if (answer?.status === 200) {
            show(answer.html);
            continue;
        }
        // The sign-in has ended, or there is no station to end it. Either way no patient's page stays in view.
        hidePage();
        await pause(RETRY_MS);
        if (answer && !signal.aborted) return location.reload();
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
