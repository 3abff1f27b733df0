// Keeps a running run's table up to date, and loads the page afresh when the run ends.
const progress = document.getElementById("progress");
const connection = document.getElementById("connection");
let shown;

async function follow() {
  let pause = 1000;
  try {
    const response = await fetch(progress.dataset.source);
    // A redirect means that the session has ended, and reloading leads to the sign-in form.
    if (response.status === 204 || response.redirected) return location.reload();
    if (!response.ok) throw new Error(response.statusText);
    const latest = await response.text();
    // Only the rows are replaced, so the keyboard's focus stays where it is.
    if (latest !== shown) {
      const rows = new DOMParser().parseFromString(latest, "text/html").querySelector("tbody");
      progress.querySelector("tbody").replaceWith(rows);
    }
    shown = latest;
    connection.textContent = "";
  } catch {
    connection.textContent = connection.dataset.lost;
    pause = 5000;
  }
  setTimeout(follow, pause);
}

setTimeout(follow, 300);
