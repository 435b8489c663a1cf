// Makes stardisc.html: a built page with all of its files inside.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

const FONT = "stardisc-sans.woff2";
const NOTICES = "notices.html";
const folder = process.argv[2];

/** @type {(name: string) => Buffer} */
const read = (name) => readFileSync(join(folder, name));

// www/scripts/boot.js looks for a file here before it asks the host.
const modules = readdirSync(folder)
  .filter((name) => /\.(js|wasm)$/.test(name))
  .map((name) => `<script type="application/gzip" id="${name}">${gzipSync(read(name), { level: 9 }).toString("base64")}</script>`);

// Not compressed, so that whoever opens the file as text can read them too. The footer links to them.
const notices = `<script type="text/html" id="${NOTICES}">${read(NOTICES)}</script><script>
  document.documentElement.dataset.notices = URL.createObjectURL(
    new Blob([document.getElementById("${NOTICES}").textContent], { type: "text/html" }));
</script>`;

const page = read("index.html")
  .toString()
  .replace(FONT, `data:font/woff2;base64,${read(FONT).toString("base64")}`)
  .replace(/<div id="?page/, (start) => modules.join("") + notices + start);
writeFileSync(join(folder, "stardisc.html"), page);
