package hypertrail.cli;

import hypertrail.HypertrailException;
import hypertrail.internal.text.Messages;
import hypertrail.query.internal.syntax.Scanner;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.StringNode;

/** Streams CSV by RFC 4180, in which the API's text cannot become a spreadsheet's formula. */
final class CsvWriter implements ResultWriter {
    private static final int MOST_LOST_NAMED = 30;

    private final Set<String> columns;
    private final Console console;
    private final Set<String> lost = new LinkedHashSet<>();
    private boolean begun;

    CsvWriter(List<String> columns, Console console) {
        this.columns = new LinkedHashSet<>(columns);
        this.console = console;
    }

    @Override
    public void write(JsonNode result) {
        if (!begun) {
            if (columns.isEmpty()) {
                columns.addAll(Cells.columnsOf(result));
            }
            header();
        }
        for (String column : result.isNull() ? List.<String>of() : Cells.columnsOf(result)) {
            if (!columns.contains(column) && lost.size() < MOST_LOST_NAMED) {
                lost.add(column);
            }
        }
        line(columns.stream().map(column -> Cells.cell(result, column)));
    }

    @Override
    public void finish(boolean complete) {
        if (!begun && complete && !columns.isEmpty()) {
            header();
        }
        if (complete && !lost.isEmpty()) {
            throw new HypertrailException("The CSV is incomplete: later results have columns that the first lacks: "
                    + Messages.list(lost) + ".\nName the columns with a shape, as in [].{id, name?}, or with --only.");
        }
    }

    private void header() {
        begun = true;
        line(columns.stream().map(StringNode::valueOf));
    }

    /** Readers skip an empty line, so a row of one empty cell is written as two quotes. */
    private void line(Stream<JsonNode> cells) {
        String line = cells.map(this::cell).collect(Collectors.joining(","));
        console.print((line.isEmpty() ? "\"\"" : line) + "\r");
    }

    private String cell(JsonNode value) {
        String text = Cells.text(value);
        boolean formula = value.isString()
                && !text.isEmpty()
                && "=+-@\t\r".indexOf(text.charAt(0)) >= 0
                && Scanner.numberOf(text) == null;
        text = console.forScreen(formula ? "'" + text : text);
        return text.chars().anyMatch(c -> c == ',' || c == '"' || c == '\n' || c == '\r')
                ? '"' + text.replace("\"", "\"\"") + '"'
                : text;
    }
}
