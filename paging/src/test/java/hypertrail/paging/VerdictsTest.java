package hypertrail.paging;

import static org.assertj.core.api.Assertions.assertThat;

import hypertrail.Headers;
import hypertrail.Hypertrail;
import hypertrail.HypertrailException;
import hypertrail.http.Body;
import hypertrail.http.Response;
import hypertrail.internal.model.Resource;
import hypertrail.paging.internal.ListAt;
import hypertrail.paging.internal.Lists;
import hypertrail.paging.internal.Next;
import hypertrail.paging.internal.Paging;
import hypertrail.spi.Transport;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Holds the verdict on each first page in {@code verdicts.txt}: which list it has, what follows, and why. */
class VerdictsTest {
    @ParameterizedTest
    @CsvFileSource(
            resources = "/verdicts.txt",
            delimiterString = " | ",
            quoteCharacter = '`',
            maxCharsPerColumn = 10_000)
    void aFirstPageGetsItsVerdict(String target, String headers, String document, String name, String verdict) {
        List<String> lines = new ArrayList<>();
        for (String line : headers.equals("-") ? new String[0] : headers.split(" ~ ", -1)) {
            lines.addAll(List.of(line.split(": ", 2)));
        }
        Transport oneAnswer = request -> CompletableFuture.completedFuture(
                Response.of(request.url(), 200, Headers.of(lines.toArray(new String[0])), Body.of(document)));
        try (Hypertrail api = Hypertrail.builder("http://api.test" + target)
                .transport(oneAnswer)
                .extractor(new PlainPages())
                .build()) {
            String found = verdict(new Paging(api.settings()), Resource.of(api.root()), name)
                    .replace("http://api.test", "");

            assertThat(found).as(document).isEqualTo(verdict);
        }
    }

    /** The name is that of the list which the path asks for, or {@code []}. */
    private static String verdict(Paging paging, Resource page, String name) {
        ListAt list;
        try {
            list = name.equals("[]") ? Lists.of(page, null) : ListAt.named(page, name);
        } catch (HypertrailException several) {
            return "several lists";
        }
        if (list == null) {
            return "no list";
        }
        Next next = (name.equals("[]") ? paging.of(list, Map.of()) : paging.named(list, Map.of())).next();
        String found = Objects.requireNonNullElse(list.name(), "[]") + " of "
                + list.members().size() + ", ";
        if (next instanceof Next.Fetch fetch) {
            return found + "then " + fetch.url() + " by " + fetch.rule();
        }
        if (next instanceof Next.Cut cut) {
            return found + "cut: "
                    + cut.message().lines().findFirst().orElseThrow().replaceFirst(".*?: ", "");
        }
        Next.End end = (Next.End) next;
        return found + "the end: " + end.reason() + (end.notice() == null ? "" : ", with a warning");
    }
}
