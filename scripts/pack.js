// Packs a built page's modules into one archive, makes stardisc.html, and holds both to the size limit.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

const LIMIT = 1_200_000;
const ONE_FILE = "stardisc.html";
const ARCHIVE = "modules.bin";
const FONT = "stardisc-sans.woff2";
const NOTICES = "notices.html";
const MODULES = ["app_bg.wasm", "worker_bg.wasm", "app.js", "worker.js"];
const DECODER = new URL(import.meta.resolve("xz-decompress").replace(/\.js$/, ".min.js"));
const folder = process.argv[2];

/** @type {(name: string) => Buffer} */
const read = (name) => readFileSync(join(folder, name));

/** @type {(bytes: number) => string} */
const kilobytes = (bytes) => `${Math.ceil(bytes / 1000)} kB`;

/**
 * Puts scripts ahead of www/boot.js, which looks for them.
 * @type {(page: string, scripts: string) => string}
 */
const withScripts = (page, scripts) => page.replace(/<div id="?page/, (start) => scripts + start);

// A line of names and lengths, then the files. The decoder knows only this check.
const lengths = Buffer.from(`${JSON.stringify(MODULES.map((name) => [name, read(name).length]))}\n`);
const archive = execFileSync("xz", ["--check=crc32", "--threads=1", "--lzma2=preset=9e,dict=4MiB,lc=4,pb=0"], {
  input: Buffer.concat([lengths, ...MODULES.map(read)]),
  maxBuffer: Infinity,
});
const page = withScripts(read("index.html").toString(), `<script>${readFileSync(DECODER)}</script>`);
writeFileSync(join(folder, ARCHIVE), archive);
writeFileSync(join(folder, "index.html"), page);
MODULES.forEach((name) => rmSync(join(folder, name)));

// Not compressed, so that whoever opens the file as text can read them too. The footer links to them.
const notices = `<script type="text/html" id="${NOTICES}">${read(NOTICES)}</script><script>
  document.documentElement.dataset.notices = URL.createObjectURL(
    new Blob([document.getElementById("${NOTICES}").textContent], { type: "text/html" }));
</script>`;
const modules = `<script type="application/x-xz" id="${ARCHIVE}">${archive.toString("base64")}</script>`;
const font = `data:font/woff2;base64,${read(FONT).toString("base64")}`;
writeFileSync(join(folder, ONE_FILE), withScripts(page.replace(FONT, font), modules + notices));

// A visitor loads either the hosted files or the one file, never both.
const hosted = readdirSync(folder).filter((name) => name !== ONE_FILE);
for (const [label, names] of Object.entries({ "the hosted files": hosted, [ONE_FILE]: [ONE_FILE] })) {
  const bytes = names.reduce((sum, name) => sum + gzipSync(read(name), { level: 9 }).length, 0);
  console.log(`${label}: ${kilobytes(bytes)} gzipped, of at most ${kilobytes(LIMIT)}`);
  if (bytes >= LIMIT) process.exitCode = 1;
}
