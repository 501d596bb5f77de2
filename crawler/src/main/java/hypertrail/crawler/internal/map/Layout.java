package hypertrail.crawler.internal.map;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Chooses the shapes to draw and places them as boxes, in columns by their distance from the start. */
final class Layout {
    static final int WIDTH = 262;
    static final int GAP = 64;
    static final int LINE = 17;
    static final int ROW = 19;
    private static final int MARGIN = 14;
    private static final int COLUMNS = 5;
    private static final int NAME_CHARACTERS = 30;

    /** A shape's box. Its parent is the box through which it was first reached. */
    static final class Box {
        final Chart.Shape shape;
        final int number;
        final @Nullable Box parent;
        final int level;
        final List<String> title;

        /** The exits that have a row, and how many have none. */
        List<Chart.Exit> rows = List.of();

        int hidden;
        int x;
        int y;

        private Box(Chart.Shape shape, int number, @Nullable Box parent) {
            this.shape = shape;
            this.number = number;
            this.parent = parent;
            this.level = parent == null ? 0 : parent.level + 1;
            this.title = lines(shape.name());
        }

        int headHeight() {
            return 31 + title.size() * LINE;
        }

        int rowY(int row) {
            return y + headHeight() + 4 + row * ROW + ROW / 2;
        }

        int height() {
            int lines = rows.size() + (hidden > 0 ? 1 : 0);
            return headHeight() + (lines == 0 ? 0 : lines * ROW + 8);
        }
    }

    /** By the names of their shapes. */
    final Map<String, Box> boxes = new LinkedHashMap<>();

    int width;
    int height;

    Layout(Chart chart, int mostBoxes, int mostRows) {
        List<Box> all = reachAll(chart);
        Map<Box, Long> below = new HashMap<>();
        for (Box box : all) {
            for (Box above = box; above != null; above = above.parent) {
                below.merge(above, 1L, Long::sum);
            }
        }
        // The top levels, and of the last one that fits, the shapes with the most behind them.
        Set<Box> chosen = all.stream()
                .sorted(Comparator.comparingInt((Box box) -> box.level)
                        .thenComparing(box -> -requireNonNull(below.get(box))))
                .limit(mostBoxes)
                .collect(Collectors.toSet());
        all.stream().filter(chosen::contains).forEach(box -> boxes.put(box.shape.name(), box));
        boxes.values().forEach(box -> chooseRows(box, mostRows));
        place();
    }

    private static List<Box> reachAll(Chart chart) {
        Map<String, Integer> numbers = new HashMap<>();
        chart.shapes().forEach(shape -> numbers.put(shape.name(), numbers.size()));
        Map<String, Box> reached = new LinkedHashMap<>();
        ArrayDeque<Box> queue = new ArrayDeque<>();
        BiConsumer<String, @Nullable Box> reach = (name, parent) -> reached.computeIfAbsent(name, first -> {
            int number = requireNonNull(numbers.get(name));
            queue.add(new Box(chart.shapes().get(number), number, parent));
            return queue.getLast();
        });
        for (Chart.Shape start : chart.shapes()) {
            reach.accept(start.name(), null);
            for (Box box = queue.poll(); box != null; box = queue.poll()) {
                for (Chart.Exit exit : box.shape.exits()) {
                    reach.accept(exit.to(), box);
                }
            }
        }
        return List.copyOf(reached.values());
    }

    /** An exit to one of the box's children always has a row, since the arrow that places the child leaves from it. */
    private void chooseRows(Box box, int most) {
        Set<String> children = new HashSet<>();
        Set<Chart.Exit> shown = new HashSet<>();
        for (Chart.Exit exit : box.shape.exits()) {
            Box to = boxes.get(exit.to());
            if (to != null && to.parent == box && children.add(exit.to())) {
                shown.add(exit);
            }
        }
        box.shape.exits().stream()
                .filter(exit -> !shown.contains(exit))
                .limit(Math.max(0, most - shown.size()))
                .toList()
                .forEach(shown::add);
        box.rows = box.shape.exits().stream().filter(shown::contains).toList();
        box.hidden = box.shape.exits().size() - shown.size();
    }

    /** Levels beyond the last column go on in a further band below. */
    private void place() {
        int[] free = new int[COLUMNS];
        int band = -1;
        for (Box box : boxes.values().stream()
                .sorted(Comparator.comparingInt(each -> each.level))
                .toList()) {
            if (box.level / COLUMNS != band) {
                band = box.level / COLUMNS;
                Arrays.fill(free, height + MARGIN);
            }
            int column = box.level % COLUMNS;
            box.x = 2 * MARGIN + column * (WIDTH + GAP);
            box.y = Math.max(free[column], box.parent == null ? 0 : box.parent.y);
            free[column] = box.y + box.height() + MARGIN;
            width = Math.max(width, box.x + WIDTH + GAP / 2);
            height = Math.max(height, free[column]);
        }
    }

    /** A name in lines that fit a box, broken before a slash where there is one. */
    private static List<String> lines(String name) {
        List<String> lines = new ArrayList<>();
        String rest = name;
        while (rest.codePointCount(0, rest.length()) > NAME_CHARACTERS) {
            int most = rest.offsetByCodePoints(0, NAME_CHARACTERS);
            int slash = rest.lastIndexOf('/', most);
            lines.add(rest.substring(0, slash > 0 ? slash : most));
            rest = rest.substring(slash > 0 ? slash : most);
        }
        lines.add(rest);
        return lines;
    }
}
