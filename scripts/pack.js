// Packs a built page into the one file stardisc.html, and holds the release to its size limit.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

const LIMIT_BYTES = 1_200_000;
const PACKED = "stardisc.html";
const FONT = "stardisc-sans.woff2";
const NOTICES = "notices.html";
const MODULES = ["app", "worker", "reader"].flatMap((name) => [`${name}.js`, `${name}_bg.wasm`]);
const folder = process.argv[2];

/** @type {(name: string) => Buffer} */
const read = (name) => readFileSync(join(folder, name));

/** @type {(name: string) => Buffer} */
const gzipped = (name) => gzipSync(read(name), { level: 9 });

/** @type {(name: string) => string} */
const embed = (name) =>
  `<script type="application/gzip" id="${name}">${gzipped(name).toString("base64")}</script>`;

/** @type {(bytes: number) => string} */
const kilobytes = (bytes) => `${Math.ceil(bytes / 1000)} kB`;

// Not compressed, so that whoever opens the file as text can read them too. The footer links to them.
const notices = `<script type="text/html" id="${NOTICES}">${read(NOTICES)}</script><script>
  document.documentElement.dataset.notices = URL.createObjectURL(
    new Blob([document.getElementById("${NOTICES}").textContent], { type: "text/html" }));
</script>`;

// The modules come before www/boot.js, which looks for them by name.
const page = read("index.html")
  .toString()
  .replace(FONT, `data:font/woff2;base64,${read(FONT).toString("base64")}`)
  .replace(/<div id="?page/, (start) => MODULES.map(embed).join("") + notices + start);
writeFileSync(join(folder, PACKED), page);

// A visitor loads either the hosted files or the packed one, never both.
const hosted = readdirSync(folder).filter((name) => name !== PACKED);
for (const [label, names] of Object.entries({ "the hosted page": hosted, [PACKED]: [PACKED] })) {
  const bytes = names.reduce((sum, name) => sum + gzipped(name).length, 0);
  console.log(`${label}: ${kilobytes(bytes)} gzipped, of at most ${kilobytes(LIMIT_BYTES)}`);
  if (bytes >= LIMIT_BYTES) process.exitCode = 1;
}
