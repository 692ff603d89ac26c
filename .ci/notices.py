"""Writes LICENSE-THIRD-PARTY: the licences of the crates that are compiled into the program."""

import json
import subprocess
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
LICENCE_FILES = ("LICENSE", "LICENCE", "UNLICENSE", "COPYING", "COPYRIGHT", "NOTICE")

Package = dict[str, Any]


def linked_crates() -> list[Package]:
    """For every platform, so that one file serves all builds."""
    command = ["cargo", "metadata", "--format-version", "1", "--locked"]
    metadata = json.loads(subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE).stdout)
    dependencies = {node["id"]: node["deps"] for node in metadata["resolve"]["nodes"]}
    linked: set[str] = set()
    pending = list(metadata["workspace_members"])
    while pending:
        for dependency in dependencies[pending.pop()]:
            is_linked = any(kind["kind"] is None for kind in dependency["dep_kinds"])
            if is_linked and dependency["pkg"] not in linked:
                linked.add(dependency["pkg"])
                pending.append(dependency["pkg"])
    linked -= set(metadata["workspace_members"])
    return sorted((it for it in metadata["packages"] if it["id"] in linked), key=lambda it: it["name"])


def licence_texts(crate: Package) -> list[str]:
    files = sorted(Path(crate["manifest_path"]).parent.iterdir())
    files = [file for file in files if file.is_file() and file.name.upper().startswith(LICENCE_FILES)]
    # This licence needs no copyright line, so its plain text serves for a crate that ships none.
    if not files and "Apache-2.0" in (crate["license"] or "").split(" OR "):
        files = [ROOT / "LICENSE-APACHE"]
    if not files:
        raise SystemExit(f"{crate['name']} {crate['version']} has no licence file")
    return [file.read_text(encoding="utf-8").strip() for file in files]


def main() -> None:
    users: dict[str, list[str]] = {}
    for crate in linked_crates():
        for text in licence_texts(crate):
            users.setdefault(text, []).append(f"{crate['name']} {crate['version']} ({crate['license']})")
    sections = ["jlandxml is built with these Rust crates. Each text follows the crates that it covers."]
    sections += ["\n".join([*crates, "", text]) for text, crates in users.items()]
    (ROOT / "LICENSE-THIRD-PARTY").write_text(f"\n\n{'-' * 80}\n\n".join(sections) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
