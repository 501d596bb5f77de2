package hypertrail.paging.internal;

import hypertrail.internal.model.Resource;
import hypertrail.internal.text.Json;
import hypertrail.paging.internal.signs.Name;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** Counts the members of a list that come more than once, by a hash of each one's id. */
final class Duplicates {
    /** Later members are not looked at, so that a stream's memory stays bounded. */
    private static final int MOST = 1 << 19;

    private final String id;
    private long[] hashes = new long[64];
    private int count;

    Duplicates(String id) {
        this.id = id;
    }

    void add(List<Resource> members) {
        for (int i = 0; i < members.size() && count < MOST; i++) {
            JsonNode member = members.get(i).json();
            if (member.hasNonNull(id)) {
                long hash = mix(1, member.get(id));
                for (String type : Name.TYPES) {
                    hash = member.has(type) ? mix(hash, member.get(type)) : hash;
                }
                hashes = count < hashes.length ? hashes : Arrays.copyOf(hashes, 2 * count);
                hashes[count++] = hash;
            }
        }
    }

    /** FNV-1a in 64 bits, since a hash code's 32 would collide in a long list. */
    private static long mix(long start, JsonNode value) {
        String text = Json.text(value);
        long hash = start * 0xcbf29ce484222325L;
        for (int i = 0; i < text.length(); i++) {
            hash = (hash ^ text.charAt(i)) * 0x100000001b3L;
        }
        return hash;
    }

    long count() {
        Arrays.sort(hashes, 0, count);
        return IntStream.range(1, count).filter(i -> hashes[i] == hashes[i - 1]).count();
    }
}
