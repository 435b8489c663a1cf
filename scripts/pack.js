// Packs a built page into the one file stardisc.html, and holds the release to its size limits.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

const PAGE_LIMIT = 1_200_000;
// With the workbook crates the release is over the page's limit. This keeps it from growing further.
const WHOLE_LIMIT = 1_750_000;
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

// A visitor loads either the hosted files or the packed one, never both. Of the hosted ones, the
// reader is fetched only to open a file or to write a workbook.
const hosted = readdirSync(folder).filter((name) => name !== PACKED);
const weights = [
  { label: "the hosted page", names: hosted.filter((name) => !name.startsWith("reader")), limit: PAGE_LIMIT },
  { label: "with its file reader", names: hosted, limit: WHOLE_LIMIT },
  { label: PACKED, names: [PACKED], limit: WHOLE_LIMIT },
];
for (const { label, names, limit } of weights) {
  const bytes = names.reduce((sum, name) => sum + gzipped(name).length, 0);
  console.log(`${label}: ${kilobytes(bytes)} gzipped, of at most ${kilobytes(limit)}`);
  if (bytes >= limit) process.exitCode = 1;
}
