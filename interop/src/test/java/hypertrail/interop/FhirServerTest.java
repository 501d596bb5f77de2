package hypertrail.interop;

import static org.assertj.core.api.Assertions.assertThat;

import ca.uhn.fhir.context.FhirContext;
import ca.uhn.fhir.rest.annotation.IdParam;
import ca.uhn.fhir.rest.annotation.Read;
import ca.uhn.fhir.rest.annotation.Search;
import ca.uhn.fhir.rest.server.FifoMemoryPagingProvider;
import ca.uhn.fhir.rest.server.RestfulServer;
import hypertrail.Hypertrail;
import hypertrail.cli.ShellExamples;
import hypertrail.crawler.Crawler;
import hypertrail.query.Query;
import hypertrail.query.QueryResult;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.catalina.Context;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.startup.Tomcat;
import org.hl7.fhir.r4.model.IdType;
import org.hl7.fhir.r4.model.Observation;
import org.hl7.fhir.r4.model.Patient;
import org.hl7.fhir.r4.model.Reference;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against HAPI's plain FHIR server, which pages seven observations in threes. */
class FhirServerTest {
    private static final Tomcat TOMCAT = new Tomcat();

    public static class Records {
        @Search
        public List<Observation> observations() {
            return IntStream.rangeClosed(1, 7)
                    .mapToObj(i -> {
                        Observation observation = new Observation().setSubject(new Reference("Patient/p" + i % 2));
                        observation.setId("o" + i);
                        return observation;
                    })
                    .toList();
        }

        @Read
        public Patient patient(@IdParam IdType id) {
            Patient patient = new Patient().setActive(id.getIdPart().equals("p1"));
            patient.setId(id);
            return patient;
        }
    }

    @BeforeAll
    static void start(@TempDir Path folder) throws LifecycleException {
        RestfulServer fhir = new RestfulServer(FhirContext.forR4());
        fhir.registerProvider(new Records());
        fhir.setPagingProvider(new FifoMemoryPagingProvider(10).setDefaultPageSize(3));
        TOMCAT.setSilent(true);
        TOMCAT.setBaseDir(folder.toString());
        TOMCAT.setPort(0);
        TOMCAT.getConnector().setProperty("address", "127.0.0.1");
        Context context = TOMCAT.addContext("", null);
        Tomcat.addServlet(context, "fhir", fhir);
        context.addServletMapping("/fhir/*", "fhir");
        TOMCAT.start();
    }

    @AfterAll
    static void stop() throws LifecycleException {
        TOMCAT.stop();
        TOMCAT.destroy();
    }

    @ParameterizedTest
    @ValueSource(strings = {"okhttp", "vertx"})
    void aSearchIsPagedAndItsReferencesAreFollowed(String transport) {
        try (Hypertrail api = Hypertrail.builder(
                        "http://127.0.0.1:" + TOMCAT.getConnector().getLocalPort() + "/fhir/Observation")
                .transport(transport)
                .strict()
                .build()) {
            QueryResult active = Query.of("[].resource.subject.active").run(api);
            assertThat(active.as(Boolean.class)).containsExactly(true, false, true, false, true, false, true);
            assertThat(active.visited()).as("three pages and two patients").hasSize(5);
            assertThat(Crawler.on(api).paths("", "/fhir/Patient/*").run().resources())
                    .hasSize(5);
        }
    }

    @TestFactory
    List<DynamicTest> theRecipesWork(@TempDir Path folder) throws IOException {
        return ShellExamples.recipes(
                "https://clinic.example",
                "http://127.0.0.1:" + TOMCAT.getConnector().getLocalPort(),
                folder);
    }
}
