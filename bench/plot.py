"""Draws time against count as an SVG, with both axes logarithmic."""

import math
from xml.sax.saxutils import escape

WIDTH, HEIGHT = 860, 500
LEFT, RIGHT, TOP, BOTTOM = 72, 650, 72, 446
LABEL_SPACING = 16
INK, FAINT, GRID = "#1f2933", "#616e7c", "#e4e7eb"


def count_text(count):
    return f"{count // 10**6}M" if count >= 10**6 else f"{count // 1000}k"


def time_text(microseconds):
    """Three significant digits, in the unit that suits."""
    value, unit = next(
        (microseconds / size, unit)
        for size, unit in ((1e6, "s"), (1e3, "ms"), (1, "µs"), (1e-3, "ns"))
        if microseconds >= size * 0.9995 or unit == "ns"
    )
    return f"{value:.3g} {unit}"


def text(x, y, words, fill=FAINT, extra=""):
    return f'<text x="{x:.1f}" y="{y:.1f}" fill="{fill}" {extra}>{escape(words)}</text>'


def spread(heights):
    """Pushes rising heights apart, both ways, until their labels do not overlap."""
    heights = list(heights)
    for _ in range(100):
        for i in range(1, len(heights)):
            push = max(0, LABEL_SPACING - (heights[i] - heights[i - 1])) / 2
            heights[i - 1] -= push
            heights[i] += push
    return heights


def draw(title, subtitle, series):
    """Each series is (label, colour, style, {count: microseconds}); style is "ours", "peer" or "limit"."""
    counts = sorted({count for *_, points in series for count in points})
    times = [time for *_, points in series for time in points.values()]
    low, high = math.floor(math.log10(min(times))), math.ceil(math.log10(max(times)))

    def x_of(count):
        return LEFT + (RIGHT - LEFT) * math.log(count / counts[0]) / math.log(counts[-1] / counts[0])

    def y_of(time):
        return BOTTOM - (BOTTOM - TOP) * (math.log10(time) - low) / (high - low)

    def last_time(points):
        """A line that stops early is labelled where it was heading."""
        return points[max(points)] * counts[-1] / max(points)

    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" role="img" '
        'font-family="Inter, Helvetica, Arial, sans-serif" font-size="13">',
        f"<title>{escape(title)}</title>",
        f'<rect width="{WIDTH}" height="{HEIGHT}" rx="8" fill="#fff"/>',
        text(20, 30, title, INK, 'font-size="17" font-weight="600"'),
        text(20, 50, subtitle),
        text((LEFT + RIGHT) / 2, HEIGHT - 14, "boxes", extra='text-anchor="middle"'),
    ]
    for power in range(low, high + 1):
        y = y_of(10**power)
        parts.append(f'<path d="M{LEFT} {y:.1f}H{RIGHT}" stroke="{GRID}"/>')
        parts.append(text(LEFT - 10, y + 4, time_text(10**power), extra='text-anchor="end"'))
    parts += [text(x_of(count), BOTTOM + 20, count_text(count), extra='text-anchor="middle"') for count in counts]

    labels = []
    for label, colour, style, points in sorted(series, key=lambda line: -last_time(line[3])):
        path = [(x_of(count), y_of(time)) for count, time in sorted(points.items())]
        stroke = {"ours": 'stroke-width="3"', "peer": 'stroke-width="1.5"', "limit": 'stroke-dasharray="4 4"'}
        joined = " ".join(f"{x:.1f},{y:.1f}" for x, y in path)
        parts.append(f'<polyline points="{joined}" fill="none" stroke="{colour}" {stroke[style]}/>')
        if style != "limit":
            radius = 4 if style == "ours" else 2.5
            parts += [f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius}" fill="{colour}"/>' for x, y in path]
        if max(points) < counts[-1]:
            label += f" (up to {count_text(max(points))})"
        labels.append((y_of(last_time(points)) + 4, label, colour, 'font-weight="600"' if style == "ours" else ""))
    for y, (_, *words) in zip(spread(label[0] for label in labels), labels):
        parts.append(text(RIGHT + 12, y, *words))
    return "\n".join(parts + ["</svg>\n"])
