package hypertrail.interop;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
    private static final Path ROOT = Path.of("..");
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("/fixtures/"))
            .importPackages("hypertrail");
    private static final List<String> EVERYWHERE = List.of(
            "java..",
            "javax..",
            "tools.jackson..",
            "com.fasterxml.jackson.annotation",
            "org.jspecify..",
            "hypertrail",
            "hypertrail.http",
            "hypertrail.spi");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            hypertrail                   | hypertrail.internal..
            hypertrail.http              | hypertrail.internal..
            hypertrail.spi               | hypertrail.internal..
            hypertrail.internal..        | hypertrail.internal..
            hypertrail.format.hal        | hypertrail.format.hal
            hypertrail.format.hrefs      | hypertrail.paging
            hypertrail.format.siren      | hypertrail.format.siren
            hypertrail.format.jsonapi    | hypertrail.format.jsonapi
            hypertrail.format.jsonapi.internal | hypertrail.internal..
            hypertrail.format.collectionjson | hypertrail.format.collectionjson
            hypertrail.format.odata      | hypertrail.internal.. javax.xml.stream
            hypertrail.format.openapi    | hypertrail.internal.. hypertrail.description.internal hypertrail.paging.internal.signs
            hypertrail.transport.okhttp  | okhttp3.. okio.. kotlin..
            hypertrail.transport.vertx   | io.vertx.. io.netty..
            hypertrail.transport.jdk     | hypertrail.transport.jdk
            hypertrail.spring            | hypertrail.oauth2 hypertrail.description org.springframework.. io.micrometer.. org.slf4j
            hypertrail.oauth2            | hypertrail.oauth2
            hypertrail.cache             | com.github.benmanes.caffeine..
            hypertrail.testkit           | org.junit.. org.opentest4j..
            hypertrail.paging..          | hypertrail.internal.model hypertrail.internal.text
            hypertrail.description..     | hypertrail.internal.model hypertrail.internal.text org.snakeyaml..
            hypertrail.query..           | hypertrail.internal.. hypertrail.paging.internal
            hypertrail.walker..          | hypertrail.internal.. hypertrail.query.. org.junit.. org.opentest4j..
            hypertrail.crawler           | hypertrail.internal.. hypertrail.crawler.internal.. hypertrail.crawler.spi hypertrail.paging.internal
            hypertrail.crawler.internal.. | hypertrail.internal.. hypertrail.crawler.spi org.h2.mvstore.. org.h2.store.fs.. hypertrail.paging.internal
            hypertrail.crawler.hazelcast | hypertrail.crawler hypertrail.crawler.spi com.hazelcast..
            hypertrail.feign             | hypertrail.internal.. hypertrail.query.. feign..
            """)
    void aPackageUsesOnlyCoresApiItselfAndWhatIsListed(String own, String allowed) {
        String[] packages = Stream.of(EVERYWHERE, List.of(own), List.of(allowed.split(" ")))
                .flatMap(List::stream)
                .toArray(String[]::new);
        classes()
                .that()
                .resideInAPackage(own)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(packages)
                .check(CLASSES);
    }

    @Test
    void onlyCoreUsesTheClientsInternals() {
        assertThat(CLASSES.containPackage("hypertrail.cli")).isTrue();
        noClasses()
                .that()
                .resideOutsideOfPackages("hypertrail", "hypertrail.http", "hypertrail.spi", "hypertrail.internal..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("hypertrail.internal.client")
                .check(CLASSES);
    }

    /**
     * A WebClient has no public way to stream through its interceptors. The transport's contract, run on one, pins what
     * that class relies on.
     */
    @Test
    void onlyTheSenderForAUsersWebClientUsesALibrarysInternals() {
        noClasses()
                .that()
                .doNotHaveSimpleName("WebClientSender")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.vertx..internal..", "io.vertx..impl..", "okhttp3.internal..")
                .check(CLASSES);
    }

    @Test
    void theInternalPackagesOfEachModuleFormNoCycle() {
        for (String module : List.of("query", "walker", "crawler")) {
            slices().matching("hypertrail." + module + ".internal.(*)..")
                    .should()
                    .beFreeOfCycles()
                    .check(CLASSES);
        }
        slices().matching("hypertrail.internal.(*)..").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void discoveryIsInOnePlaceAndJUnitStaysOptional() {
        noClasses()
                .that()
                .doNotHaveSimpleName("Plugins")
                .should()
                .dependOnClassesThat()
                .areAssignableTo(ServiceLoader.class)
                .check(CLASSES);
        noClasses()
                .that()
                .resideInAPackage("hypertrail.walker..")
                .and()
                .doNotHaveSimpleName("WalkTests")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.junit..", "org.opentest4j..")
                .check(CLASSES);
        noClasses()
                .should()
                .haveNameMatching(".*(Util|Utils|Helper|Manager|Impl)")
                .check(CLASSES);
    }

    @ParameterizedTest
    @ValueSource(strings = {"query", "crawler", "walker"})
    void aFrontKnowsNoFormat(String module) throws IOException {
        try (Stream<Path> files = Files.walk(ROOT.resolve(module + "/src/main"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                assertThat(Files.readString(file))
                        .as(file.toString())
                        .doesNotContain("\"_links\"", "\"_embedded\"", "\"items\"", "\"href\"", "\"properties\"");
            }
        }
    }

    @Test
    void theBomManagesExactlyThePublishedModules() throws IOException {
        List<String> published = new ArrayList<>();
        for (String module : matches("<module>(.+)</module>", ROOT.resolve("pom.xml"))) {
            if (!module.equals("bom")
                    && !Files.readString(ROOT.resolve(module + "/pom.xml")).contains("<unpublished>true")) {
                published.add("hypertrail-" + module);
            }
        }
        assertThat(matches(
                        "<dependency>\\s*<groupId>.+</groupId>\\s*<artifactId>(.+)</artifactId>",
                        ROOT.resolve("bom/.flattened-pom.xml")))
                .containsExactlyInAnyOrderElementsOf(published);
    }

    private static List<String> matches(String expression, Path file) throws IOException {
        return Pattern.compile(expression)
                .matcher(Files.readString(file))
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
