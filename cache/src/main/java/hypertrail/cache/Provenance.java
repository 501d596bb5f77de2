package hypertrail.cache;

/**
 * How a stored answer was fetched.
 *
 * @param askedAt when the request began, in milliseconds since 1970
 * @param visit the {@linkplain Visits#label label} of the visit whose cookies were sent, or an empty string
 * @param nextVisit the same once the answer had set its cookies
 * @param verified whether the client knew that it spoke to the right server
 */
record Provenance(long askedAt, String visit, String nextVisit, boolean verified) {
    /** For an entry of format 1, which does not say. */
    static final Provenance UNKNOWN = new Provenance(0, "", "", true);
}
