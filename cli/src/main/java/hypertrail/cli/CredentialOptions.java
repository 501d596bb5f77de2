package hypertrail.cli;

import hypertrail.HypertrailBuilder;
import hypertrail.internal.text.Decoding;
import hypertrail.internal.text.Messages;
import hypertrail.oauth2.OAuth2;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The options that say who is asking. A secret can come from a file or the environment, where {@code ps} does not show
 * it.
 */
final class CredentialOptions {
    private static final int LARGEST_FILE = 1 << 20;

    @Option(
            names = {"-H", "--header"},
            paramLabel = "'Name: value'|@FILE",
            description = "Send a header, or those in a file, to the start's origin.")
    List<String> headers = new ArrayList<>();

    @Option(
            names = {"-u", "--user"},
            paramLabel = "user:password",
            description = "Use basic authentication.")
    @Nullable
    String user;

    @Option(
            names = "--token-env",
            paramLabel = "NAME",
            description = "Send the bearer token in this environment variable.")
    @Nullable
    String tokenVariable;

    @Option(
            names = "--oauth2-token-url",
            paramLabel = "URL",
            description = "Get tokens from here, by OAuth2 client credentials.")
    @Nullable
    String tokenUrl;

    @Option(names = "--oauth2-client", paramLabel = "ID", description = "The OAuth2 client's id.")
    @Nullable
    String clientId;

    @Option(
            names = "--oauth2-secret-env",
            paramLabel = "NAME",
            description = "The environment variable with its secret.")
    @Nullable
    String secretVariable;

    @Option(names = "--oauth2-scope", paramLabel = "SCOPE", description = "A scope to ask for.")
    List<String> scopes = new ArrayList<>();

    @Option(
            names = "--oauth2-param",
            paramLabel = "NAME=VALUE",
            description = "A further parameter for the token request, such as audience.")
    List<String> tokenParameters = new ArrayList<>();

    @Option(
            names = "--oauth2-secret-in-body",
            description = "Send the id and secret in the body, and not by basic authentication.")
    boolean secretInBody;

    boolean areGiven() {
        return !headers.isEmpty() || user != null || tokenVariable != null || usesOAuth2();
    }

    private boolean usesOAuth2() {
        return tokenUrl != null
                || clientId != null
                || secretVariable != null
                || !scopes.isEmpty()
                || !tokenParameters.isEmpty()
                || secretInBody;
    }

    void apply(HypertrailBuilder builder) {
        if (Stream.of(user != null, tokenVariable != null, usesOAuth2())
                        .filter(given -> given)
                        .count()
                > 1) {
            throw new UsageException("Give only one of -u, --token-env and the --oauth2 options.");
        }
        for (String header : headers) {
            for (String line : header.startsWith("@") ? lines(header.substring(1)) : List.of(header)) {
                Map.Entry<String, String> pair = Arguments.pair(
                        line,
                        ':',
                        header.startsWith("@")
                                ? "Each line of " + Messages.printable(header) + " must be 'Name: value'"
                                : "-H takes 'Name: value' or @FILE");
                builder.header(pair.getKey().strip(), pair.getValue().strip());
            }
        }
        if (user != null) {
            Map.Entry<String, String> pair = Arguments.pair(user, ':', "-u takes user:password");
            builder.basicAuth(pair.getKey(), pair.getValue());
        }
        if (tokenVariable != null) {
            builder.bearerToken(variable("--token-env", tokenVariable));
        }
        if (usesOAuth2()) {
            if (tokenUrl == null || clientId == null || secretVariable == null) {
                throw new UsageException(
                        "OAuth2 needs --oauth2-token-url, --oauth2-client and --oauth2-secret-env together.");
            }
            OAuth2 grant = OAuth2.clientCredentials(tokenUrl, clientId, variable("--oauth2-secret-env", secretVariable))
                    .scope(scopes.toArray(new String[0]));
            for (String parameter : tokenParameters) {
                Map.Entry<String, String> pair = Arguments.pair(parameter, '=', "--oauth2-param takes NAME=VALUE");
                grant.parameter(pair.getKey(), pair.getValue());
            }
            builder.tokenSource((secretInBody ? grant.secretInBody() : grant).build());
        }
    }

    /** The name is not shown, since the secret itself may have been given by mistake. */
    private static String variable(String option, String name) {
        String value = Objects.requireNonNullElse(System.getenv(name), "").strip();
        if (value.isEmpty()) {
            throw new UsageException(
                    option + " takes the name of an environment variable, and that one is empty or not set.");
        }
        return value;
    }

    private static List<String> lines(String file) {
        try (InputStream in = Files.newInputStream(Arguments.file(file))) {
            byte[] bytes = in.readNBytes(LARGEST_FILE + 1);
            List<String> lines = Decoding.text(bytes)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.strip().startsWith("#"))
                    .toList();
            if (bytes.length > LARGEST_FILE || lines.isEmpty()) {
                throw new UsageException(
                        Messages.printable(file) + " must hold at least one header, and no more than 1 MiB.");
            }
            return lines;
        } catch (IOException e) {
            throw new UsageException("Cannot read " + Messages.printable(file) + ": " + Messages.reason(e));
        }
    }
}
