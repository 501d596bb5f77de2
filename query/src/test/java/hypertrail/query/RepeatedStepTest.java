package hypertrail.query;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RepeatedStepTest extends OnBank {
    @Test
    void aNameThatNothingHadIsWarnedOfWhenALinkIsNearIt() {
        QueryResult result = Query.of("accounts[0].bills.nxet*.bills[0].id").run(api);
        assertThat(result.json()).hasToString("[1]");
        assertThat(warnings).singleElement().asString().contains("'nxet'", "Did you mean 'next'?");
    }

    @Test
    void aStrictQueryIsWarnedTooAndDoesNotFail() {
        assertThat(Query.of("acounts*.title").strict().run(api).json()).hasToString("[\"Bank\"]");
        assertThat(warnings).singleElement().asString().contains("Did you mean 'accounts'?");
    }

    @ParameterizedTest
    @ValueSource(strings = {"next*.text", "'acounts'*.text", "acounts?*.text", "kids*.text"})
    void noWarningComesForANearTextOrANameThatIsMeantOrFound(String path) {
        server.get("/", "{'text':'a','kids':[{'text':'b','kid':{}}],'_links':{'accounts':{'href':'/accounts'}}}");
        assertThat(Query.of(path).run(api).isComplete()).isTrue();
        assertThat(warnings).isEmpty();
    }
}
