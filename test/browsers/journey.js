// Runs inside the built page, in a browser that no driver controls. It drops a table, saves the effects and a chart as a
// user would, and tells the test's server what came out by asking it for an address.
const tell = (outcome) => fetch(`told/${encodeURIComponent(JSON.stringify(outcome))}`);

// Two workers and a million draws give each enough of them to translate its program.
Object.defineProperty(navigator, "hardwareConcurrency", { value: 2 });

async function until(find) {
  while (!find()) await new Promise((resolve) => setTimeout(resolve, 100));
  return find();
}

const button = (name) =>
  [...document.querySelectorAll("button")].find((one) => name.test(one.getAttribute("aria-label") ?? one.textContent));

const saved = [];
const addressOf = URL.createObjectURL;
const blobs = new Map();
URL.createObjectURL = (blob) => {
  const address = addressOf(blob);
  blobs.set(address, blob);
  return address;
};
// A real download would open a dialog.
HTMLAnchorElement.prototype.click = function () {
  saved.push(blobs.get(this.href));
};

async function save(menu, item) {
  (await until(() => button(menu))).click();
  (await until(() => button(item))).click();
  await until(() => saved.length > 0);
  return saved.pop().text();
}

async function journey() {
  await until(() => document.querySelector("input[type=file]"));
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([await (await fetch("table.csv")).blob()], "table.csv"));
  // Browsers differ in whether a DragEvent that a script makes keeps its files.
  const drop = Object.assign(new Event("drop", { bubbles: true, cancelable: true }), { dataTransfer });
  document.querySelector("main").dispatchEvent(drop);
  (await until(() => button(/^More draws$/))).click();
  await until(() => document.querySelector(".run-bar[data-status=done]")?.textContent.includes("1,000,000 random"));
  await until(() => !document.querySelector(".plot[data-status=waiting], [aria-busy=true]"));
  return {
    agent: navigator.userAgent,
    charts: [...document.querySelectorAll(".plot")].map((plot) => plot.dataset.status),
    effects: await save(/^Export table: Effects$/, /^Save as CSV$/),
    picture: (await save(/^Export chart: /, /^Save as SVG$/)).slice(0, 100),
  };
}

addEventListener("error", ({ message }) => tell({ error: message }));
journey().then(tell, (error) => tell({ error: String(error) }));
