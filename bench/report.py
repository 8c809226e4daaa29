"""Turns the benchmarks' results into the tables of docs/performance.md and its plot."""

import argparse
import json
import os
import platform
import re
import sys
from pathlib import Path

from plot import count_text, draw, time_text

COUNTS = [10**power for power in range(3, 8)]
TREES = {"bvh": "binary BVH", "bullet": "Bullet"}
LOOPS = {"baseline": "vectorised loop", "plain": "plain loop", "cglm": "cglm", "osg": "OSG"}


def grid(count=10**6, order="spatial", kind="aligned"):
    return f"grid/{count}/{order}/{kind}"


CITY = "city/1000000/spatial/own"
CLUSTERS = "clusters/1000000/spatial/aligned"
VARIANTS = [
    ("shuffled", grid(order="shuffled")),
    ("city", CITY),
    ("clusters", CLUSTERS),
    ("aligned doubles", grid(kind="double")),
    ("oriented", grid(kind="oriented")),
    ("sheared", grid(kind="sheared")),
]
CASES = (
    [(f"{count_text(count)} boxes", grid(count), 13) for count in COUNTS]
    + [(f"{percent}% kept", grid(), percent) for percent in (1, 50)]
    + [(label, recipe, 13) for label, recipe in VARIANTS]
)
MOVERS = {
    "traffic": "the city's traffic",
    "nudges": "a random 1%, by up to 5 m",
    "hops": "a random 1%, by up to 50 m",
}
DUELS = {
    "aged": ("cull after 1,000 such frames", "a fresh tree"),
    "array-100000-plain": ("`cullBoxes`, 100k boxes", "plain loop"),
    "array-100000-baseline": ("", "vectorised loop"),
    "array-1000-plain": ("`cullBoxes`, 1,000 boxes", "plain loop"),
    "array-1000-baseline": ("", "vectorised loop"),
    "array-64-plain": ("`cullBoxes`, 64 boxes", "plain loop"),
    "array-64-baseline": ("", "vectorised loop"),
    "views": ("`cullBoxes`, seven views of 100k in one pass", "seven calls"),
    "one-box": ("`classify`, one box", "its plain test"),
    "empty": ("a tree of 100k, and 25k empty boxes", "without them"),
    "infinite": ("a tree of 100k, 1% infinite", "none infinite"),
    "round-the-eye": ("a tree of 100k, all round the eye", "plain loop"),
    "outlier": ("building 100k, one of them 10⁹ m away", "without it"),
}
CLASSICS = {
    "loop": "the plain float loop, for scale",
    "plain": "scalar `center-extent`, all options off",
    "sphere": "`sphere` instead",
    "pn-cascade": "`pn-cascade` instead",
    "pn-index": "`pn-index` instead",
    "corners": "`corners` instead",
    "clip-space": "`clip-space` instead",
    "exact": "`exact` instead",
    "sides-first": "plane order: left, right, far first",
    "level-first": "plane order: top, bottom first",
    "octant": "octant",
    "coherency": "coherency",
    "masking": "masking",
    "simd": "SIMD",
    "simd-masking": "SIMD and masking",
    "default": "SIMD and masking, `exact` (the default)",
}


class Results:
    """The best turn of each benchmark, with its time in microseconds a frame or a build."""

    def __init__(self, path):
        data = json.loads(path.read_text())
        self.context = data["context"]
        self.runs = {}
        for run in data["benchmarks"]:
            name = re.sub(r"/(min_time|iterations|real_time|manual_time).*", "", run["name"])
            if run.get("error_occurred"):
                sys.exit(f"{path}: {name} failed: {run['error_message']}")
            run["time"] = run["real_time" if name.startswith(("build/", "cold/")) else "cpu_time"] / run.get("frames", 1)
            if name not in self.runs or run["time"] < self.runs[name]["time"]:
                self.runs[name] = run

    def get(self, name, field="time"):
        return self.runs.get(name, {}).get(field)

    def cull(self, who, recipe=grid(), percent=13, field="time"):
        return self.get(f"cull/{recipe}/{percent}/{who}", field)

    def cold(self, who, recipe):
        return self.get(f"cold/{recipe}/13/{who}")

    def build(self, who, recipe=grid(), field="time"):
        return self.get(f"build/{recipe}/{who}", field)


def table(header, rows, text_columns=1):
    """A column with no figure in it is left out."""
    filled = [column for column in range(len(header)) if any(row[column] for row in rows)]
    header, *rows = ([row[column] for column in filled] for row in [header, *rows])
    rule = ["---" if column < text_columns else "--:" for column in range(len(header))]
    return "\n".join("| " + " | ".join(row) + " |" for row in [header, rule, *rows])


def cell(value, form=time_text):
    return "" if value is None else form(value)


def times(ratio):
    return f"{ratio:.0f}x" if ratio >= 20 else f"{ratio:.1f}x" if ratio >= 3 else f"{ratio:.2f}x"


def trees(results):
    rows = []
    for label, recipe, percent in CASES:
        ours, bvh, bullet = (results.cull(who, recipe, percent) for who in ("tree", *TREES))
        rows.append([label, cell(ours), cell(results.cull("tree-avx2", recipe, percent)), cell(bvh), cell(bullet), times(bvh / ours)])
    return table(["case", "`Tree`", "on AVX2", *TREES.values(), "speed over the BVH"], rows)


def lists(results):
    rows = [
        [label]
        + [cell(results.cull(who, recipe, percent)) for who in ("list", "list-avx2", *LOOPS)]
        + [times(results.cull("baseline", recipe, percent) / results.cull("list", recipe, percent))]
        + [f"{results.cull('plain', recipe, percent, 'false_positives'):,.0f}"]
        for label, recipe, percent in CASES
    ]
    header = ["case", "`List`", "on AVX2", *LOOPS.values(), "speed over vectorised", "their false positives"]
    return table(header, rows)


def cold(results):
    rows = []
    for label, recipe in (("100k boxes", grid(10**5)), ("1M boxes", grid()), ("city", CITY)):
        tree, bvh, bullet, flat, loop = (results.cold(who, recipe) for who in ("tree", *TREES, "list", "baseline"))
        rows.append([label, *map(cell, (tree, bvh, bullet)), times(bvh / tree), cell(flat), cell(loop), times(loop / flat)])
    header = ["case", "`Tree`", *TREES.values(), "speed over the BVH", "`List`", LOOPS["baseline"], "speed over it"]
    return table(header, rows)


def exactness(results):
    tree, flat = (results.cull(who) / results.cull(f"{who}-planes") - 1 for who in ("tree", "list"))
    return f"Against our own six-plane test, exactness changes the time for 1M boxes by {tree:+.0%} in a tree and {flat:+.0%} in a list."


def losses(results):
    rows = []
    for who, peers in (("tree", TREES), ("list", LOOPS)):
        for target, suffix in (("", ""), ("-avx2", " on AVX2")):
            for peer, name in peers.items():
                timed = ((label, results.cull(who + target, *case), results.cull(peer, *case)) for label, *case in CASES)
                lost = [label for label, ours, theirs in timed if ours and theirs and ours > theirs]
                if lost:
                    rows.append([f"`{who.title()}`{suffix}", name, ", ".join(lost)])
    return table(["ours", "is slower than", "in"], rows, 3) if rows else "In no case of this run."


def changing(results):
    def row(label, ours, against, theirs):
        return [label, against, time_text(ours), time_text(theirs), times(ours / theirs)]

    churn = results.runs["duel/churn"]
    rows = [
        row("100k in a tree, 1% born and dead: remove, add and cull", churn["mean"], "plain loop", churn["theirs"]),
        row("the worst of 1,000 such frames", churn["worst"], "plain loop", churn["theirs"]),
    ]
    for name, (label, against) in DUELS.items():
        rows.append(row(label, results.get(f"duel/{name}", "ours"), against, results.get(f"duel/{name}", "theirs")))
    note = f"After those frames the tree holds {churn['bytes']:.0f} bytes a box."
    return table(["what", "against", "our time", "its time", "ours over its"], rows, 2) + "\n\n" + note


def builds(results):
    rows = [
        [label]
        + [cell(results.build(who, recipe)) for who in ("tree", "tree-two-threads", "list", *TREES)]
        + [f"{results.build('tree', recipe, 'bytes') / int(recipe.split('/')[1]):.1f}"]
        for label, recipe, percent in CASES
        if percent == 13
    ]
    return table(["case", "`Tree`", "two threads", "`List`", *TREES.values(), "`Tree` bytes a box"], rows)


def moving(results):
    fields = ("mean", "worst", "rebuild", "cull_aged", "cull_fresh")
    rows = [
        [label] + [time_text(results.get(f"move/{movers}", field)) for field in fields]
        for movers, label in MOVERS.items()
    ]
    return table(["what moves", "mean update", "worst update", "rebuild", "cull, aged", "cull, fresh"], rows)


def classics(results):
    def cells(structure, setting):
        run = results.runs.get(f"classic/{structure}/{setting}")
        if not run:
            return ["", "", ""]
        speed = results.get(f"classic/{structure}/plain") / run["time"]
        return [cell(run.get("plane_tests"), "{:,.0f}".format), time_text(run["time"]), times(speed)]

    rows = [[label, *cells("list", setting), *cells("tree", setting)] for setting, label in CLASSICS.items()]
    return table(["setting", "`List` plane tests", "time", "speed", "`Tree` plane tests", "time", "speed"], rows)


def hardware(results):
    cpuinfo = Path("/proc/cpuinfo")
    fields = dict(re.findall(r"^(model name|cpu family)\s*: (.*)$", cpuinfo.read_text(), re.M)) if cpuinfo.exists() else {}
    family = f" (family {fields['cpu family']})" if "cpu family" in fields else ""
    context = results.context
    return (
        f"{fields.get('model name', platform.machine())}{family}, {context['num_cpus']} cores, "
        f"Highway target {context['simd']}, compiler {context['compiler']}, {context['date'][:10]}."
    )


def plot(results):
    lines = [
        ("tree", "cull::Tree (exact)", "#0b63ce", "ours"),
        ("list", "cull::List (exact)", "#0a8f7f", "ours"),
        ("bvh", "binary BVH", "#b0308f", "peer"),
        ("baseline", "vectorised loop", "#6a4fc2", "peer"),
        ("cglm", "cglm", "#d9730d", "peer"),
        ("osg", "OpenSceneGraph", "#c2364b", "peer"),
        ("bullet", "Bullet", "#7a5c3e", "peer"),
        ("read", "limit: reading the boxes", "#7b8794", "limit"),
        ("copy", "limit: copying the kept ids", "#7b8794", "limit"),
    ]
    series = [
        (label, colour, style, {count: time for count in COUNTS if (time := results.cull(who, grid(count)))})
        for who, label, colour, style in lines
    ]
    return draw("Time to cull one frame", "Aligned boxes, 13% kept, one thread. Lower is better.", series)


def replace_file(path, content):
    temporary = path.with_name(path.name + ".tmp")
    temporary.write_text(content, encoding="utf-8")
    os.replace(temporary, path)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("runs", type=Path, help="the folder in which scripts/bench left the results")
    parser.add_argument("docs", type=Path, help="the folder that holds performance.md")
    arguments = parser.parse_args()

    results = Results(arguments.runs / "cull_bench.json")
    parts = (hardware, trees, lists, cold, exactness, losses, builds, changing, moving, classics)
    sections = {part.__name__: part(results) for part in parts}
    for name in ("occlusion", "viewer"):
        sections[name] = (arguments.runs / f"{name}_bench.md").read_text(encoding="utf-8").strip()
    path = arguments.docs / "performance.md"
    page = path.read_text(encoding="utf-8")
    for name, body in sections.items():
        start, end = f"<!-- bench:{name} -->", "<!-- /bench -->"
        before, found_start, rest = page.partition(start)
        _, found_end, after = rest.partition(end)
        if not (found_start and found_end):
            sys.exit(f"{path}: no place for a table; put back the lines {start} and {end}")
        page = f"{before}{start}\n\n{body}\n\n{end}{after}"
    replace_file(arguments.docs / "performance.svg", plot(results))
    replace_file(path, page)
    print(*sections.values(), f"These are now in {path}", sep="\n\n")


if __name__ == "__main__":
    main()
