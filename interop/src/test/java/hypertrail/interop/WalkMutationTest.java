package hypertrail.interop;

import static org.assertj.core.api.Assertions.assertThat;

import hypertrail.Hypertrail;
import hypertrail.cli.demo.DemoServer;
import hypertrail.http.Body;
import hypertrail.http.Request;
import hypertrail.http.Response;
import hypertrail.walker.Script;
import hypertrail.walker.StepResult;
import hypertrail.walker.WalkException;
import hypertrail.walker.WalkReport;
import hypertrail.walker.Walker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Shows that the example scripts fail when the API is wrong. One at a time, it changes each status, and removes, nulls,
 * changes and cuts each member whose name a script uses. A mutant may survive only if {@code survivors.txt} says why.
 */
class WalkMutationTest {
    private static final Path EXAMPLES = Path.of("../examples");

    /** A change to the answers for one request of one step. */
    private record Mutant(int step, String request, String change, String pointer) {}

    private record Seen(int step, String request, JsonNode body) {}

    @Test
    void everyMutantThatALineDependsOnFails() throws IOException {
        List<String> survivors = new ArrayList<>();
        int mutants = 0;
        for (Script script : Script.readAll(EXAMPLES)) {
            List<Seen> seen = new CopyOnWriteArrayList<>();
            WalkReport report = new WalkReport();
            assertThat(passes(script, null, seen, report)).isTrue();
            String text = report.steps().stream().map(StepResult::text).collect(Collectors.joining("\n"));
            Set<String> words = Set.copyOf(List.of(text.split("[^\\w]+", -1)));
            Set<Mutant> all = new LinkedHashSet<>();
            for (Seen one : seen) {
                all.add(new Mutant(one.step, one.request, "status", ""));
                addMutants(one, one.body, "", words, all);
            }
            mutants += all.size();
            for (Mutant mutant : all) {
                if (passes(script, mutant, new CopyOnWriteArrayList<>(), new WalkReport())) {
                    survivors.add(Path.of(script.name()).getFileName() + " "
                            + report.steps().get(mutant.step).line() + " " + mutant.request + " " + mutant.change + " "
                            + mutant.pointer);
                }
            }
        }
        Files.writeString(
                Path.of("target/mutants.txt"),
                mutants + " mutants, " + survivors.size() + " survivors\n" + String.join("\n", survivors));
        List<String> excused = Files.readAllLines(Path.of("src/test/resources/survivors.txt")).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .toList();
        assertThat(mutants).isGreaterThan(150);
        assertThat(survivors).allMatch(survivor -> excused.stream().anyMatch(survivor.strip()::matches));
        assertThat(excused)
                .allMatch(pattern ->
                        survivors.stream().anyMatch(survivor -> survivor.strip().matches(pattern)));
    }

    private static void addMutants(Seen one, JsonNode json, String pointer, Set<String> words, Set<Mutant> all) {
        for (int i = 0; json.isArray() && i < json.size(); i++) {
            addMutants(one, json.get(i), pointer + "/" + i, words, all);
        }
        for (Map.Entry<String, JsonNode> member : json.properties()) {
            String inner = pointer + "/" + member.getKey();
            if (words.contains(member.getKey()) && !pointer.contains("/fields/")) {
                List.of("remove", "null", member.getValue().isArray() ? "cut" : "change")
                        .forEach(change -> all.add(new Mutant(one.step, one.request, change, inner)));
            }
            addMutants(one, member.getValue(), inner, words, all);
        }
    }

    private static boolean passes(Script script, Mutant mutant, List<Seen> seen, WalkReport report) {
        AtomicInteger step = new AtomicInteger();
        try (DemoServer demo = DemoServer.start(0);
                Hypertrail api = Hypertrail.builder(demo.url())
                        .retries(0)
                        .warnings(warning -> {})
                        .interceptor((request, next) -> next.apply(request)
                                .thenApplyAsync(response -> mutate(request, response, step.get(), mutant, seen)))
                        .build()) {
            Walker.on(api)
                    .report(report)
                    .onStep(result -> step.incrementAndGet())
                    .script(script)
                    .invoke(Map.of("password", DemoServer.PASSWORD));
            return true;
        } catch (WalkException failed) {
            return false;
        }
    }

    private static Response mutate(Request request, Response response, int step, Mutant mutant, List<Seen> seen) {
        String asked = request.method() + " " + request.url().path()
                + request.url().query().map(query -> "?" + query).orElse("");
        JsonNode body = JsonMapper.shared().readTree(response.body().inputStream());
        seen.add(new Seen(step, asked, body.deepCopy()));
        int status = response.status();
        if (mutant != null && mutant.step == step && mutant.request.equals(asked)) {
            if (mutant.change.equals("status")) {
                status = status < 400 ? 500 : 200;
            } else {
                change(body, JsonPointer.compile(mutant.pointer), mutant.change);
            }
        }
        return Response.of(
                response.url(),
                status,
                response.headers().without("Content-Length"),
                Body.of(body.isMissingNode() ? "" : body.toString()));
    }

    private static void change(JsonNode body, JsonPointer pointer, String change) {
        JsonNode value = body.at(pointer);
        if (value.isMissingNode()) {
            return;
        }
        ObjectNode holder = (ObjectNode) body.at(pointer.head());
        String name = pointer.last().getMatchingProperty();
        switch (change) {
            case "remove" -> holder.remove(name);
            case "null" -> holder.putNull(name);
            case "cut" -> ((ArrayNode) value).remove(value.size() - 1);
            default -> {
                if (value.isObject()) {
                    ((ObjectNode) value).put("href", "/nowhere");
                } else if (value.isNumber()) {
                    holder.put(name, value.intValue() > 0 ? -0.5 : 1.5);
                } else {
                    holder.put(name, "other");
                }
            }
        }
    }
}
