package hypertrail.cache;

/**
 * How a stored answer was fetched.
 *
 * @param askedAt when the request began, in milliseconds since 1970
 * @param visit the hash of the {@link Cache.Read#visit}, or an empty string if no cookie was sent or set
 * @param startsVisit whether the answer gave a session its first cookie
 * @param verified whether the client knew that it spoke to the right server
 */
record Provenance(long askedAt, String visit, boolean startsVisit, boolean verified) {
    /** For an entry of format 1, which does not say. */
    static final Provenance UNKNOWN = new Provenance(0, "", false, true);
}
