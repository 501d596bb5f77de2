package hypertrail.crawler.internal.map;

import static hypertrail.internal.text.Markup.fill;

import hypertrail.internal.text.Markup;
import hypertrail.internal.text.Messages;

/** The page of a map. A small API is drawn whole. A large one leads with its outline, and only its top is drawn. */
public final class MapPage {
    private static final int MOST_DRAWN_WHOLE = 24;
    private static final int DRAWN_OF_MANY = 10;

    private MapPage() {}

    public static String of(Chart unfolded, String crawl, String note) {
        Chart chart = unfolded.folded();
        boolean large = chart.shapes().size() > MOST_DRAWN_WHOLE;
        Layout layout = large ? new Layout(chart, DRAWN_OF_MANY, 0) : new Layout(chart, MOST_DRAWN_WHOLE, 12);
        Drawing drawing = new Drawing(layout);
        String head = fill(
                "<h1>API map</h1><p>%s in %s, <span class=\"%s\">%s</span>. <b>%s</b></p><p class=\"soft\"><code>%s</code></p>\n",
                Messages.count(chart.resources(), "resource"),
                Messages.count(chart.shapes().size(), "shape"),
                chart.failures() == 0 ? "good" : "bad",
                Messages.count(chart.failures(), "broken link"),
                note,
                crawl);
        String picture =
                (large ? fill("<h2>The %s shapes nearest the start</h2>", layout.boxes.size()) : "") + drawing.html()
                        + "<p class=\"soft\">Times are medians. Point at a box to bring out its arrows, and click it for its names and its query.</p>\n";
        String outline =
                "<h2>Shapes</h2><p class=\"soft\">Click a query to select it, and run it as <code>hypertrail query START 'QUERY'</code>.</p>\n"
                        + Outline.of(chart, large);
        return Markup.page(
                "API map",
                "body{max-width:1400px}" + drawing.style() + Outline.STYLE,
                head + (large ? outline + picture : picture + outline) + brokenLinks(chart));
    }

    private static String brokenLinks(Chart chart) {
        if (chart.broken().isEmpty()) {
            return "";
        }
        StringBuilder html = new StringBuilder(fill(
                "<h2>Broken links%s</h2><table><tr><th>Address</th><th>Linked from</th><th>Failure</th></tr>\n",
                chart.failures() > chart.broken().size()
                        ? ", the first " + chart.broken().size()
                        : ""));
        for (Chart.Broken link : chart.broken()) {
            html.append(fill(
                    "<tr><td><code>%s</code></td><td><code>%s</code></td><td class=\"bad\">%s</td></tr>\n",
                    link.url(), link.from(), link.what()));
        }
        return html.append("</table>\n").toString();
    }
}
