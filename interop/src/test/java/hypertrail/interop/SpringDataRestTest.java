package hypertrail.interop;

import static org.assertj.core.api.Assertions.assertThat;

import hypertrail.Field;
import hypertrail.Hypertrail;
import hypertrail.Link;
import hypertrail.Node;
import hypertrail.cli.ShellExamples;
import hypertrail.crawler.CrawlMap;
import hypertrail.crawler.CrawlResult;
import hypertrail.crawler.Crawler;
import hypertrail.interop.library.Library;
import hypertrail.query.Query;
import hypertrail.query.QueryResult;
import hypertrail.walker.WalkTests;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.ConfigurableApplicationContext;
import tools.jackson.databind.cfg.PackageVersion;

class SpringDataRestTest {
    @AutoClose
    static ConfigurableApplicationContext server;

    @AutoClose
    static Hypertrail api;

    record Title(String title, Link author) {}

    @BeforeAll
    static void start() {
        server = Library.start();
        api = Hypertrail.builder(
                        "http://127.0.0.1:" + server.getEnvironment().getProperty("local.server.port") + "/api")
                .strict()
                .build();
    }

    @Test
    void thisModuleRunsOnTheNewestJackson() {
        assertThat(PackageVersion.VERSION.toString()).startsWith("3.3.");
    }

    @Test
    void aQueryCrossesPagesAndAssociations() {
        assertThat(Query.of("books[].pages").run(api).as(Integer.class))
                .isEqualTo(IntStream.rangeClosed(1, 45).boxed().toList());
        assertThat(Query.of("books[pages>43].author.name").run(api).as(String.class))
                .containsExactly("Hamsun", "Vesaas");
        assertThat(Query.of("authors[name='Hamsun'].books[].pages").run(api).nodes())
                .hasSize(22);
        assertThat(Query.of("books[-1]").run(api).visited()).hasSize(3);
    }

    @Test
    void intoFillsRecordsThroughAssociations() {
        record Name(String name) {}
        record Work(int pages, Name author, Link self) {}
        record Writer(String name, List<Work> books) {}
        List<Writer> writers = Query.of("authors[]").into(Writer.class).list(api);
        assertThat(writers).extracting(writer -> writer.books().size()).containsExactly(22, 23, 0);
        assertThat(writers.get(1).books())
                .allMatch(
                        work -> work.pages() % 2 == 1 && work.author().name().equals("Vesaas") && work.self() != null);
    }

    @Test
    void aTemplatedSearchPagesAndBindsToRecords() {
        List<Title> found = Query.of("books.search.byTitle${word=$word&size=5}[]")
                .param("word", "a & s")
                .run(api)
                .as(Title.class);
        assertThat(found).hasSize(22);
        assertThat(api.follow(found.get(0).author()).json().path("name").stringValue())
                .isEqualTo("Hamsun");
    }

    @ParameterizedTest
    @ValueSource(strings = {"authors[name='Sandel'].books[].title", "books.search.byTitle${word=none}[].title"})
    void anEmptyCollectionIsEmptyAndComplete(String path) {
        QueryResult result = Query.of(path).run(api);
        assertThat(result.nodes()).isEmpty();
        assertThat(result.problems()).isEmpty();
    }

    @TestFactory
    Stream<DynamicNode> aScriptCreatesReadsChangesAndDeletes() {
        return WalkTests.of(api, Path.of("src/test/resources/walks"));
    }

    @Test
    void aCrawlIsComplete() throws IOException {
        CrawlMap map = new CrawlMap();
        CrawlResult result = Crawler.on(api).map(map).run();
        Files.writeString(Path.of("target/library-map.html"), map.html());
        assertThat(result.errors()).isEmpty();
        assertThat(result.isComplete()).isTrue();
        assertThat(map.shapes())
                .containsEntry("/api/books/{id}", 45L)
                .containsEntry("/api/books/{id}/author", 45L)
                .containsEntry("/api/authors/{id}", 3L)
                .containsEntry("/api/authors/{id}/books", 3L)
                .containsKey("/api/books/search");
    }

    @Test
    void aHalFormsTemplateIsSubmitted() {
        Node desk = api.fetch("/desk");
        assertThat(desk.actions().get(0).fields()).extracting(Field::name).containsExactlyInAnyOrder("reader", "days");
        assertThat(Query.of("@" + desk.actions().get(0).name())
                        .actionParams(Map.of("reader", "Zo\u00eb", "days", 7))
                        .run(api, desk)
                        .as(Library.Loan.class))
                .containsExactly(new Library.Loan("Zo\u00eb", 7));
    }

    @TestFactory
    List<DynamicTest> theRecipesWork(@TempDir Path folder) throws IOException {
        return ShellExamples.recipes(
                "https://library.example",
                "http://127.0.0.1:" + server.getEnvironment().getProperty("local.server.port"),
                folder);
    }
}
