// Writes dist/jlandxml.vsix with the program inside: npm run package -- PROGRAM [VSCODE_TARGET]

import { createVSIX } from "@vscode/vsce";
import * as fs from "node:fs";
import * as path from "node:path";
import lock from "../package-lock.json";

const [program, target = `${process.platform}-${process.arch}`] = process.argv.slice(2);
if (!program) {
  console.error("usage: npm run package -- PROGRAM [VSCODE_TARGET]");
  process.exit(2);
}

/** Our licences, then those of the packages that the bundle holds and of the program's crates. */
function licences(): string {
  const ours = ["MIT", "APACHE"].map((name) => fs.readFileSync(`../../LICENSE-${name}`, "utf8"));
  const bundled = Object.entries(lock.packages).filter(([folder, entry]) => folder && !("dev" in entry));
  const theirs = bundled.map(([folder]) => {
    const file = fs.readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    if (!file) throw new Error(`${folder} has no licence file`);
    return `Bundled: ${path.basename(folder)}\n\n${fs.readFileSync(path.join(folder, file), "utf8")}`;
  });
  const notices = "../../LICENSE-THIRD-PARTY";
  if (fs.existsSync(notices)) theirs.push(fs.readFileSync(notices, "utf8"));
  return ["jlandxml is under either of the next two licences.\n", ...ours, ...theirs].join(`\n${"-".repeat(80)}\n\n`);
}

const copy = path.join("bin", target.startsWith("win32") ? "jlandxml.exe" : "jlandxml");
fs.rmSync("bin", { recursive: true, force: true });
fs.mkdirSync("bin");
// npm runs a script in the package's folder, and names the caller's in INIT_CWD.
fs.copyFileSync(path.resolve(process.env.INIT_CWD ?? "", program), copy);
fs.chmodSync(copy, 0o755);
fs.writeFileSync("LICENSE.txt", licences());
void createVSIX({ target, packagePath: "dist/jlandxml.vsix", dependencies: false, allowMissingRepository: true });
