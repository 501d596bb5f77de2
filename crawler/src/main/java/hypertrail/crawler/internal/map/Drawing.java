package hypertrail.crawler.internal.map;

import static hypertrail.internal.text.Markup.fill;

import hypertrail.crawler.internal.map.Layout.Box;
import hypertrail.internal.text.Messages;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** Draws a layout as SVG. Each rel has a row in its box from which its arrow leaves, so labels cannot overlap. */
final class Drawing {
    private static final String STYLE = """
        .drawing{overflow-x:auto;margin-top:16px}
        rect{fill:var(--panel);stroke:var(--line)}rect.broken{fill:var(--badbg);stroke:var(--bad)}
        g:hover rect{stroke:var(--accent)}.rule{stroke:var(--line)}marker{fill:var(--soft)}
        text{fill:var(--ink);font:11px ui-monospace,monospace}.name{font-size:13px;font-weight:700}
        .counts{font:12px system-ui,sans-serif;fill:var(--soft)}.counts tspan{fill:var(--bad);font-weight:700}
        .rel{fill:var(--accent)}.rel tspan{fill:var(--soft)}
        .arrow{fill:none;stroke:var(--soft);marker-end:url(#tip)}.first{stroke:var(--accent);stroke-width:1.3}
        """;

    private static final int ROW_CHARACTERS = 36;

    /** With more arrows than this across the tree, they show only for the box that is pointed at. */
    private static final int MOST_CROSS_ARROWS = 16;

    private final Layout layout;
    private final StringBuilder svg = new StringBuilder();
    private int crossArrows;

    Drawing(Layout layout) {
        this.layout = layout;
        svg.append(fill(
                        "<div class=\"drawing\"><svg viewBox=\"0 0 %s %s\" style=\"width:100%;min-width:%spx;max-width:%spx\" role=\"img\" aria-label=\"Shapes and their links\">\n",
                        layout.width, layout.height, layout.width * 3 / 4, layout.width))
                .append(
                        "<marker id=\"tip\" viewBox=\"0 0 8 8\" refX=\"8\" refY=\"4\" markerWidth=\"8\" markerHeight=\"8\" markerUnits=\"userSpaceOnUse\" orient=\"auto\"><path d=\"M0 0L8 4L0 8z\"/></marker>\n");
        layout.boxes.values().forEach(this::arrows);
        layout.boxes.values().forEach(this::box);
        svg.append("</svg></div>\n");
    }

    String html() {
        return svg.toString();
    }

    String style() {
        return STYLE + ".cross{opacity:" + (crossArrows > MOST_CROSS_ARROWS ? "0" : ".3") + "}\n"
                + layout.boxes.values().stream()
                        .map(box -> "svg:has(#s" + box.number + ":hover) .a" + box.number)
                        .collect(Collectors.joining(
                                ",",
                                "",
                                layout.boxes.isEmpty() ? "" : "{stroke:var(--accent);opacity:1;stroke-width:2}\n"));
    }

    private void arrows(Box from) {
        Set<Box> reached = new HashSet<>();
        for (int row = 0; row < from.rows.size(); row++) {
            Box to = layout.boxes.get(from.rows.get(row).to());
            if (to == null || to == from) {
                continue;
            }
            boolean first = to.parent == from && reached.add(to);
            crossArrows += first ? 0 : 1;
            int startX = to.x < from.x ? from.x : from.x + Layout.WIDTH;
            int endX = to.x > from.x ? to.x : to.x + Layout.WIDTH;
            int endY = to.y + (to.x > from.x ? 18 : 30);
            int bend = Layout.GAP * 3 / 5;
            svg.append(fill(
                    "<path class=\"arrow %s a%s a%s\" d=\"M%s %sC%s %s %s %s %s %s\"/>\n",
                    first ? "first" : "cross",
                    from.number,
                    to.number,
                    startX,
                    from.rowY(row),
                    startX + (to.x < from.x ? -bend : bend),
                    from.rowY(row),
                    endX + (to.x > from.x ? -bend : bend),
                    endY,
                    endX,
                    endY));
        }
    }

    private void box(Box box) {
        Stats stats = box.shape.total();
        int left = box.x + 10;
        svg.append(fill(
                "<a href=\"#d%s\"><g id=\"s%s\"><rect class=\"%s\" x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\" rx=\"7\"/>",
                box.number,
                box.number,
                stats.broken > 0 ? "broken" : "whole",
                box.x,
                box.y,
                Layout.WIDTH,
                box.height()));
        for (int line = 0; line < box.title.size(); line++) {
            svg.append(fill(
                    "<text class=\"name\" x=\"%s\" y=\"%s\">%s</text>",
                    left, box.y + 20 + line * Layout.LINE, box.title.get(line)));
        }
        svg.append(fill(
                "<text class=\"counts\" x=\"%s\" y=\"%s\">%s <tspan>%s</tspan></text>",
                left,
                box.y + box.headHeight() - 10,
                stats.count() == 0 ? "" : Messages.count(stats.count(), "resource") + ", " + stats.latency(0.5),
                stats.broken == 0 ? "" : String.format(Locale.ROOT, "%,d broken", stats.broken)));
        if (!box.rows.isEmpty()) {
            svg.append(fill("<path class=\"rule\" d=\"M%s %sh%s\"/>", box.x, box.y + box.headHeight(), Layout.WIDTH));
        }
        for (int row = 0; row < box.rows.size(); row++) {
            Chart.Exit exit = box.rows.get(row);
            String rel = tail(exit.rel(), 24);
            String to = exit.to().equals(box.shape.name())
                    ? "\u21BA"
                    : "\u2192 " + tail(exit.to(), Math.max(9, ROW_CHARACTERS - 3 - rel.length()));
            svg.append(fill(
                    "<text class=\"rel\" x=\"%s\" y=\"%s\"><title>%s</title>%s <tspan>%s</tspan></text>",
                    left, box.rowY(row) + 4, exit.rel() + " to " + exit.to(), rel, to));
        }
        if (box.hidden > 0) {
            svg.append(fill(
                    "<text class=\"counts\" x=\"%s\" y=\"%s\">%s</text>",
                    left,
                    box.rowY(box.rows.size()) + 4,
                    Messages.count(box.hidden, box.rows.isEmpty() ? "link" : "more link") + " not drawn"));
        }
        svg.append("</g></a>\n");
    }

    /** The end of a path or a rel says the most. */
    private static String tail(String text, int most) {
        return text.codePointCount(0, text.length()) <= most
                ? text
                : "\u2026" + text.substring(text.offsetByCodePoints(text.length(), 1 - most));
    }
}
