package hypertrail.spring;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * The properties of one client. What is not set has the builder's default.
 *
 * @param url Address of the API's root. With it there is a Hypertrail bean.
 * @param headers Headers for every request to the root's origin.
 * @param bearerToken Fixed bearer token.
 * @param username User for basic authentication.
 * @param password Password for basic authentication.
 * @param oauth2 Tokens by the OAuth2 client credentials grant.
 * @param cookies Whether to keep cookies. A bean that acts for many users should not.
 * @param allowedOrigins Other origins that links and redirects may lead to.
 * @param concurrency Most requests in flight to each origin.
 * @param rate Most requests a second to each origin.
 * @param timeout Time from sending a request to the last byte of its document.
 * @param connectTimeout Time to open a connection.
 * @param retries How often a failed read is repeated.
 * @param maxRetryAfter Longest Retry-After that is waited for.
 * @param maxRedirects Most redirects for one request.
 * @param maxDocumentSize Largest document after decompression.
 * @param maxNesting How deep a document may nest.
 * @param maxPages Most pages of one list.
 * @param maxPathLength Most characters in a path.
 * @param paging How lists are paged, such as auto, links or token:PARAM=PLACE.
 * @param descriptions Descriptions that give the API links, such as classpath:shop.yaml or file:shop.yaml.
 * @param parallelPages Whether queries fetch the pages ahead together.
 * @param batching Whether queries ask for several resources in one request.
 * @param strict Whether every query fails at its first problem.
 * @param transport Name of the transport: jdk, okhttp or vertx.
 * @param proxy HTTP proxy, as http://user:password@host:port.
 * @param sslBundle Name of the SSL bundle for https.
 * @param clients Further clients by their bean names. They inherit nothing.
 */
@ConfigurationProperties(prefix = "hypertrail", ignoreUnknownFields = false)
record ClientProperties(
        @Nullable String url,
        @DefaultValue Map<String, String> headers,
        @Nullable String bearerToken,
        @Nullable String username,
        @Nullable String password,
        @Nullable Oauth2 oauth2,
        @DefaultValue("false") boolean cookies,
        @DefaultValue List<String> allowedOrigins,
        @Nullable Integer concurrency,
        @Nullable Double rate,
        @Nullable Duration timeout,
        @Nullable Duration connectTimeout,
        @Nullable Integer retries,
        @Nullable Duration maxRetryAfter,
        @Nullable Integer maxRedirects,
        @Nullable DataSize maxDocumentSize,
        @Nullable Integer maxNesting,
        @Nullable Integer maxPages,
        @Nullable Integer maxPathLength,
        @Nullable String paging,
        @DefaultValue List<String> descriptions,
        @DefaultValue("false") boolean parallelPages,
        @DefaultValue("true") boolean batching,
        @DefaultValue("false") boolean strict,
        @Nullable String transport,
        @Nullable String proxy,
        @Nullable String sslBundle,
        @DefaultValue Map<String, ClientProperties> clients) {

    /**
     * The client credentials grant.
     *
     * @param tokenUrl Address of the token endpoint.
     * @param clientId Id of this client.
     * @param clientSecret Secret of this client.
     * @param scopes Scopes to ask for.
     * @param parameters Further parameters that the server wants, such as audience.
     * @param secretInBody Whether to send the id and secret in the body, in place of basic authentication.
     */
    record Oauth2(
            @Nullable String tokenUrl,
            @Nullable String clientId,
            @Nullable String clientSecret,
            @DefaultValue List<String> scopes,
            @DefaultValue Map<String, String> parameters,
            @DefaultValue("false") boolean secretInBody) {
        @Override
        public String toString() {
            return "OAuth2 as " + clientId;
        }
    }

    /** A record's own text would show the secrets. */
    @Override
    public String toString() {
        return "The properties of a Hypertrail client";
    }
}
