"""Turns the benchmarks' results into the tables of docs/performance.md and its plot, and prints the targets."""

import argparse
import json
import os
import platform
import re
import sys
from pathlib import Path

from plot import count_text, draw, time_text

COUNTS = [10**power for power in range(3, 8)]
PEERS = {"baseline": "baseline", "cglm": "cglm", "osg": "OSG", "bullet": "Bullet"}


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
CLASSICS = {
    "plain": "scalar `center-extent`, all options off",
    "corners": "eight corners instead",
    "pn-cascade": "p/n-vertex instead",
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
            run["time"] = run["real_time" if name.startswith("build/") else "cpu_time"] / run.get("frames", 1)
            if name not in self.runs or run["time"] < self.runs[name]["time"]:
                self.runs[name] = run

    def get(self, name, field="time"):
        return self.runs.get(name, {}).get(field)

    def cull(self, who, recipe=grid(), percent=13, field="time"):
        return self.get(f"cull/{recipe}/{percent}/{who}", field)

    def scale(self, recipe=grid()):
        return self.get(f"scale/{recipe}")

    def build(self, who, recipe=grid(), field="time"):
        return self.get(f"build/{recipe}/{who}", field)


def table(header, rows, text_columns=1):
    rule = ["---" if column < text_columns else "--:" for column in range(len(header))]
    return "\n".join("| " + " | ".join(row) + " |" for row in [header, rule, *rows])


def cell(value, form=time_text):
    return "" if value is None else form(value)


def times(ratio):
    return f"{ratio:.0f}x" if ratio >= 20 else f"{ratio:.1f}x" if ratio >= 3 else f"{ratio:.2f}x"


def targets(results):
    cull, scale, build, rows = results.cull, results.scale, results.build, []

    def row(what, value, at_least=None, at_most=None, form=times):
        met = value >= at_least if at_most is None else value <= at_most
        bound = f"at least {form(at_least)}" if at_most is None else f"at most {form(at_most)}"
        rows.append([what, re.sub(r"\.0+(?!\d)|(?<=\.\d)0", "", bound), form(value), "met" if met else "**missed**"])

    def percent(share):
        return f"{share:.0%}"

    row("`Tree::cull`, speed over cglm", cull("cglm") / cull("tree"), at_least=25)
    row("`List::cull`, speed over cglm", cull("cglm") / cull("list"), at_least=3)
    row("`List::cull`, speed over the baseline", cull("baseline") / cull("list"), at_least=1)
    for who in ("tree", "list"):
        speed = cull("cglm", grid(1000)) / cull(who, grid(1000))
        row(f"1,000 boxes in a {who}, speed over cglm", speed, at_least=1)
    for who in ("tree", "list"):
        row(f"price of exactness in a {who}", cull(who) / cull(f"{who}-planes") - 1, at_most=0.15, form=percent)
    for kind in ("oriented", "sheared"):
        row(f"{kind} boxes in a tree, time over aligned", scale(grid(kind=kind)) / scale(), at_most=2)
    for what, measure, limit in (("`Tree::cull`", scale, 7), ("build", lambda recipe: build("tree", recipe), 13)):
        for count in (10**5, 10**6):
            growth = measure(grid(10 * count)) / measure(grid(count))
            row(f"{what} time, {count_text(count)} to {count_text(10 * count)} boxes", growth, at_most=limit)
    shuffled = grid(order="shuffled")  # Sorted input slows Bullet down, which would flatter us.
    row("tree build, shuffled, speed over Bullet's", build("bullet", shuffled) / build("tree", shuffled), at_least=40)
    row("bytes a box in a tree", build("tree", field="bytes") / 10**6, at_most=40, form="{:.1f}".format)
    speedups = [build("tree", grid(count)) / build("tree-two-threads", grid(count)) for count in COUNTS]
    row("building 10M, two threads over one", speedups[-1], at_least=1.6)
    row("the same, worst of 1k to 1M (within 3% of noise)", min(speedups[:-1]), at_least=0.97)
    moves = [results.runs[f"move/{movers}"] for movers in MOVERS]
    row("moving 1%, share of a rebuild", max(m["mean"] / m["rebuild"] for m in moves), at_most=0.1, form="{:.1%}".format)
    row("culling after 1,000 such frames, over fresh", max(m["cull_aged"] / m["cull_fresh"] for m in moves), at_most=1.5)
    return table(["what", "target", "measured", ""], rows)


def matrix(results):
    rows = [
        [label]
        + [cell(results.cull(who, recipe, percent)) for who in ("tree", "list", *PEERS)]
        + [f"{results.cull('cglm', recipe, percent, 'false_positives'):,.0f}"]
        for label, recipe, percent in CASES
    ]
    return table(["case", "`Tree`", "`List`", *PEERS.values(), "cglm's false positives"], rows)


def avx2(results):
    if results.context["simd"] == "AVX2":
        return "This CPU has no AVX-512, so every figure on this page is for AVX2 only."
    rows = []
    for label, recipe, percent in CASES:
        ours = [results.cull(who, recipe, percent) for who in ("tree-avx2", "list-avx2")]
        if None in ours:
            return "This CPU has no AVX2."
        cglm = results.cull("cglm", recipe, percent)
        rows.append([label] + [part for time in ours for part in (time_text(time), times(cglm / time))])
    return table(["case", "`Tree`", "over cglm", "`List`", "over cglm"], rows)


def losses(results):
    rows = []
    for label, recipe, percent in CASES:
        for who in ("tree", "list", "tree-avx2", "list-avx2"):
            ours = results.cull(who, recipe, percent)
            rivals = [(results.cull(peer, recipe, percent), name) for peer, name in PEERS.items()]
            best, name = min(rival for rival in rivals if rival[0])
            if ours and ours > best:
                structure = f"`{who[:4].title()}`" + (" on AVX2" if "avx2" in who else "")
                rows.append([label, structure, name, time_text(ours), time_text(best)])
    return table(["case", "ours", "loses to", "our time", "its time"], rows, 3) if rows else "No case in this run."


def builds(results):
    rows = [
        [label]
        + [cell(results.build(who, recipe)) for who in ("tree", "tree-two-threads", "list", "bullet")]
        + [f"{results.build('tree', recipe, 'bytes') / int(recipe.split('/')[1]):.1f}"]
        for label, recipe, percent in CASES
        if percent == 13
    ]
    return table(["case", "`Tree`", "two threads", "`List`", "Bullet", "`Tree` bytes a box"], rows)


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
        return [f"{run['plane_tests']:,.0f}", time_text(run["time"]), times(speed)]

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
        ("baseline", "vectorised baseline", "#8a5cc2", "peer"),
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
    parser.add_argument("results", type=Path, help="the JSON of a whole run of cull_bench")
    parser.add_argument("viewer", type=Path, help="the table that viewer_bench printed")
    parser.add_argument("docs", type=Path, help="the folder that holds performance.md")
    arguments = parser.parse_args()

    results = Results(arguments.results)
    parts = (hardware, targets, matrix, avx2, losses, builds, moving, classics)
    sections = {part.__name__: part(results) for part in parts}
    sections["viewer"] = arguments.viewer.read_text(encoding="utf-8").strip()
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
    print(sections["hardware"], sections["targets"], sections["viewer"], f"The rest is in {path}", sep="\n\n")


if __name__ == "__main__":
    main()
