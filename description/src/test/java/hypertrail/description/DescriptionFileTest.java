package hypertrail.description;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hypertrail.HypertrailException;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DescriptionFileTest {
    /** A semicolon and a space stand for the end of a line. */
    static Description read(String text) {
        return Description.read(
                new ByteArrayInputStream(text.replace("; ", "\n").getBytes(UTF_8)), "a.yaml");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1 | starts with the line         | paths: {}
            1 | starts with the line         | ``
            1 | and not 2                    | hypertrail: 2
            2 | Did you mean 'paths'         | hypertrail: 1; path: {}
            2 | right below 'paths'          | hypertrail: 1; /a: {}
            2 | no host                      | hypertrail: 1; base: https://a.example/
            4 | Did you mean 'paging'        | hypertrail: 1; paths:;   /a:;     pagng: none
            4 | is no paging rule            | hypertrail: 1; paths:;   /a:;     paging: cursor
            4 | stands below 'links'         | hypertrail: 1; paths:;   /a:;     customer: /c/{id}
            4 | Indent it                    | hypertrail: 1; paths:;   /a:;   item: /a/{id}
            3 | no host or query             | hypertrail: 1; paths:;   /a?b=1:
            3 | its variable as {id}         | hypertrail: 1; paths:;   /a/:id:
            3 | two variables                | hypertrail: 1; paths:;   /a/{id}/b/{id}:
            3 | whole last segment           | hypertrail: 1; paths:;   /{+a}/b:
            4 | in line 3 already            | hypertrail: 1; paths:;   /a:;   /a:
            4 | needs a variable             | hypertrail: 1; paths:;   /a:;     item: /a/1
            4 | beside 'item'                | hypertrail: 1; paths:;   /a:;     verify: true
            4 | must name the array          | hypertrail: 1; paths:;   /a:;     members: a..b
            4 | must name the wrapped        | hypertrail: 1; paths:;   /a:;     unwrap: a[0]
            4 | the parameter's name too     | hypertrail: 1; paths:;   /a:;     page-size: 100
            4 | beside an 'item'             | hypertrail: 1; paths:;   /a:;     batch: all
            5 | beside an 'item'             | hypertrail: 1; paths:;   /a:;     item: /a?id={id};     batch: all
            5 | the list's variables too     | hypertrail: 1; paths:;   /a/{a}/b:;     item: /b/{id};     batch: all
            5 | names a parameter            | hypertrail: 1; paths:;   /a:;     item: /a/{id};     batch: ids
            5 | Did you mean 'param'         | hypertrail: 1; paths:;   /a:;     item: /a/{id};     batch: {parm: ids}
            5 | the most keys                | hypertrail: 1; paths:;   /a:;     item: /a/{id};     batch: {param: ids, size: 0}
            3 | must start with one slash    | hypertrail: 1; links:;   a: b/{id}
            3 | must start with one slash    | hypertrail: 1; links:;   a: //b/{id}
            3 | encloses no name             | hypertrail: 1; links:;   a: /b/{id
            3 | A variable is written as     | hypertrail: 1; links:;   a: /b{/id}
            3 | must be text                 | hypertrail: 1; links:;   a:
            3 | called 'self'                | hypertrail: 1; links:;   self: /a/{id}
            2 | in quotes                    | hypertrail: 1; links: {a: /b/{id}}
            3 | a second document            | hypertrail: 1; ---; hypertrail: 1
            2 | names no value               | hypertrail: 1; x-a: &a [*a]
            3 | Did you mean 'links'         | {"hypertrail": 1,; ; "link": {}}
            """)
    void aMistakeIsRefusedWithItsLine(int line, String says, String text) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(HypertrailException.class)
                .hasMessageStartingWith("a.yaml, line " + line + ": ")
                .hasMessageContaining(says);
    }

    @Test
    void sizeNestingAndAliasesAreLimited() {
        StringBuilder laughs = new StringBuilder("hypertrail: 1; x-0: &a0 [1, 1]");
        StringBuilder tower = new StringBuilder("hypertrail: 1; x-0: &a0 []");
        for (int i = 1; i < 120; i++) {
            laughs.append("; x-%d: &a%d [*a%d, *a%d]".formatted(i, i, i - 1, i - 1));
            tower.append("; x-%d: &a%d [*a%d]".formatted(i, i, i - 1));
        }
        assertThatThrownBy(() -> read(laughs.toString())).hasMessageContaining("at most 1000000 values");
        assertThatThrownBy(() -> read(tower.toString())).hasMessageContaining("at most 100 deep");
        assertThatThrownBy(() -> read("[".repeat(10_000))).hasMessageContaining("at most 100 deep");
        assertThatThrownBy(() -> read("#".repeat((32 << 20) + 1))).hasMessageContaining("at most 32 MiB");
    }

    @Test
    void yamlJsonAndTheBuilderSayTheSame() {
        String version =
                Description.builder().path("/a", a -> a.item("/a/{id}")).build().version();
        assertThat(read("\uFEFF# Ours\r\nhypertrail: 1\r\npaths:\r\n  /a:\r\n    item: /a/{id}\r\n---\r\n")
                        .version())
                .isEqualTo(version);
        assertThat(read("{\n\t\"hypertrail\":1,\n\t\"paths\":{\"\\/a\":{\"item\":\"/a/{id}\"}}}")
                        .version())
                .isEqualTo(version);
        assertThat(read("hypertrail: 1").version()).isNotEqualTo(version);
    }

    @Test
    void aSourceThatIsNotThereIsNamed() {
        assertThatThrownBy(() -> Description.read(Path.of("none.yaml")))
                .hasMessageContaining("none.yaml: there is no such file");
        assertThatThrownBy(() -> Description.resource("none.yaml")).hasMessageContaining("no description none.yaml");
    }
}
