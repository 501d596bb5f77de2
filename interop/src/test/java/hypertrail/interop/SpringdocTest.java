package hypertrail.interop;

import static org.assertj.core.api.Assertions.assertThat;

import hypertrail.Hypertrail;
import hypertrail.Link;
import hypertrail.cli.ShellExamples;
import hypertrail.description.Description;
import hypertrail.feign.Follow;
import hypertrail.feign.From;
import hypertrail.feign.HypertrailFeign;
import hypertrail.interop.rental.Rental;
import hypertrail.query.Query;
import hypertrail.walker.WalkContext;
import hypertrail.walker.Walker;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.context.ConfigurableApplicationContext;

class SpringdocTest {
    @AutoClose
    static ConfigurableApplicationContext server;

    @AutoClose
    static Hypertrail api;

    static String url;

    @BeforeAll
    static void start() {
        server = Rental.start();
        url = "http://127.0.0.1:" + server.getEnvironment().getProperty("local.server.port");
        try (Hypertrail plain = Hypertrail.create(url)) {
            api = Hypertrail.builder(url)
                    .describer(Description.fetch(plain, "/v3/api-docs"))
                    .strict()
                    .build();
        }
    }

    @Test
    void aQueryReadsEveryPageAndASubCollection() {
        assertThat(Query.of("bikes[].rides[].minutes").into(Integer.class).list(api))
                .hasSize(50)
                .endsWith(25, 50);
    }

    @Test
    void aWalkDeletesWhatItMade() {
        WalkContext walk = Walker.on(api)
                .step("root.bikes with {\"model\": \"Tandem\"} as made emits 201")
                .step("DELETE made.self emits 204")
                .step("made.self as gone emits 404")
                .invoke();
        assertThat(walk.node("gone").url().path()).isEqualTo("/bikes/100");
    }

    interface Bikes {
        record Bike(int id, Link self) {}

        @Follow("bikes[-1]")
        Bike last();

        @Follow("rides[].minutes")
        List<Integer> minutes(@From Bike bike);
    }

    @Test
    void feignFollowsDescribedLinksFromABoundValue() {
        Bikes bikes = HypertrailFeign.builder(api).target(Bikes.class, url);
        assertThat(bikes.minutes(bikes.last())).containsExactly(25, 50);
    }

    @TestFactory
    List<DynamicTest> recipes(@TempDir Path folder) throws IOException {
        return ShellExamples.recipes("https://rental.example", url, folder);
    }
}
