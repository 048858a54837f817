"""Draws layouts over one target, side by side, as SVG."""
from bench.lib.judge import Box, Point

PANEL_PIXELS = 440
GAP_PIXELS = 20
CAPTION_PIXELS = 44


def side_by_side(rings: list[list[Point]], layouts: dict[str, list[Box]]) -> str:
    """The keys are the captions. All panels have one scale."""
    boxes = [box for layout in layouts.values() for box in layout]
    x0, y0 = min(box[0] for box in boxes), min(box[1] for box in boxes)
    x1, y1 = max(box[2] for box in boxes), max(box[3] for box in boxes)
    scale = PANEL_PIXELS / (x1 - x0)

    def outline(ring: list[Point]) -> str:
        places = (f"{(x - x0) * scale:.1f} {(y1 - y) * scale:.1f}" for x, y in ring)
        return f"M{' '.join(places)}z"

    width = len(layouts) * (PANEL_PIXELS + GAP_PIXELS) + GAP_PIXELS
    height = round((y1 - y0) * scale) + CAPTION_PIXELS + GAP_PIXELS
    lines = [f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
             f'viewBox="0 0 {width} {height}">',
             f'<rect width="{width}" height="{height}" fill="white"/>']
    for panel, (caption, layout) in enumerate(layouts.items()):
        left = GAP_PIXELS + panel * (PANEL_PIXELS + GAP_PIXELS)
        lines += [f'<g transform="translate({left} {CAPTION_PIXELS})">',
                  f'<text x="{PANEL_PIXELS // 2}" y="-16" text-anchor="middle" '
                  f'font-family="sans-serif" font-size="17">{caption}</text>',
                  f'<path fill="#d9c89e" fill-rule="evenodd" d="{"".join(map(outline, rings))}"/>',
                  '<g fill="#2b6cb0" fill-opacity="0.12" stroke="#2b6cb0">',
                  *(f'<path d="{outline([(a, b), (c, b), (c, d), (a, d)])}"/>'
                    for a, b, c, d in layout),
                  "</g>", "</g>"]
    return "\n".join([*lines, "</svg>", ""])
