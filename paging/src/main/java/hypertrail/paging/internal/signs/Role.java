package hypertrail.paging.internal.signs;

/** What a field or header says about a list. */
public enum Role {
    /** The address, token or number of the next page. An empty one says that there is none. */
    NEXT,
    /** A place to go on from, which may still be set on the last page. */
    CURSOR,
    /** The id of the page's last member. */
    LAST_ID,
    /** True if more follows, and false if nothing does. */
    MORE,
    /** True if nothing follows, and false if more does. */
    LAST,
    /** True if more follows. False says nothing. */
    TRUNCATED,
    /** True if the server left members out, which no further page makes up for. False says nothing. */
    PARTIAL,
    /** The number of members after this page. */
    REMAINING,
    /** The number of members that match a filter, which counts in place of a total. */
    MATCHED,
    /** The number of members. */
    TOTAL,
    /** A total that may be wrong. */
    ESTIMATE,
    /** A number that may be the total, or a sum or statistic. It is worth a guess and a warning, and fails nothing. */
    DOUBTFUL_TOTAL,
    /** The number of members, of the list or only of this page. */
    COUNT,
    /** The number of pages. */
    PAGES,
    /** The number of this page. */
    PAGE,
    /** The position of this page's first member. */
    OFFSET,
    /** The most members on a page. */
    SIZE,
    /** The way to the page before. */
    BACK,
    /** The address of the first page. */
    FIRST
}
