// Checks the study after each change, and takes files dropped anywhere on the page. The form works without this.
const study = document.getElementById("study");
const drop = document.querySelector("form.drop");
const files = document.getElementById("files");
let edits = 0, wanted = false, working;

// Changes only what differs, so the focus, an open menu and a half-made click all survive.
function patch(old, fresh) {
  if (old.nodeName !== fresh.nodeName || old.getAttribute?.("id") !== fresh.getAttribute?.("id")) return old.replaceWith(fresh);
  if (old.nodeType !== Node.ELEMENT_NODE) return void (old.data === fresh.data || (old.data = fresh.data));
  const value = fresh.matches("input, select") ? fresh.value : undefined;
  for (const name of old.getAttributeNames()) {
    if (name !== "open" && !fresh.hasAttribute(name)) old.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
  const olds = [...old.childNodes], freshes = [...fresh.childNodes];
  freshes.forEach((node, i) => (olds[i] ? patch(olds[i], node) : old.append(node)));
  olds.slice(freshes.length).forEach(node => node.remove());
  if (value !== undefined && old.value.trim() !== value) old.value = value;
}

async function refresh() {
  const sent = edits;
  const body = new URLSearchParams(new FormData(study));
  body.append("next", "refresh");
  const response = await fetch(study.getAttribute("action"), { method: "POST", body });
  const fresh = new DOMParser().parseFromString(await response.text(), "text/html").getElementById("study");
  if (!fresh) throw new Error(response.statusText);
  // What has been typed since is newer than this answer.
  if (sent !== edits) return void (wanted = true);
  const focus = document.activeElement;
  const top = focus.getBoundingClientRect().top;
  fresh.setAttribute("aria-busy", "true");
  patch(study, fresh);
  const same = focus.isConnected ? focus : document.getElementById(focus.id);
  if (!study.contains(same)) return;
  same.focus({ preventScroll: true });
  scrollBy(0, same.getBoundingClientRect().top - top);
}

async function work() {
  study.setAttribute("aria-busy", "true");
  try {
    while (wanted) {
      wanted = false;
      await refresh();
    }
  } catch {
    document.getElementById("unanswered").hidden = false;
  }
  study.removeAttribute("aria-busy");
  working = undefined;
}

study?.addEventListener("input", () => edits++);
study?.addEventListener("change", () => {
  wanted = true;
  working ??= work();
});

async function send() {
  if (files.files.length === 0) return;
  drop.querySelector(".waiting span").hidden = false;
  await working;
  drop.submit();
}

drop.querySelector("button").hidden = true;
files.addEventListener("change", send);
document.addEventListener("dragover", event => event.dataTransfer.types.includes("Files") && event.preventDefault());
document.addEventListener("drop", event => {
  if (event.dataTransfer.files.length === 0) return;
  event.preventDefault();
  files.files = event.dataTransfer.files;
  send();
});
