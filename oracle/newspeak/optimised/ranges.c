#include "oracle/newspeak/optimised/ranges.h"

enum { MOST_INSERTED = 16 };

// One comparison and no branch. Ends are within 2^55.
static bool precedes(NsInterval a, NsInterval b) {
    return a.low < b.low + (a.high < b.high);
}

NSO_INLINE size_t end_of_ascent(const NsInterval *pairs, size_t first, size_t count) {
    size_t end = first + 1;
    while (end < count && precedes(pairs[end - 1], pairs[end])) {
        end++;
    }
    return end < count ? end : count;
}

// Returns the number written. A pair that both ascents have is written once.
static size_t merge_ascents(const NsInterval *from, NsInterval *to, size_t count) {
    size_t out = 0;
    for (size_t i = 0, end; i < count; i = end) {
        size_t middle = end_of_ascent(from, i, count);
        end = end_of_ascent(from, middle, count);
        for (size_t j = middle; i < middle || j < end;) {
            bool left = j == end || (i < middle && !precedes(from[j], from[i]));
            to[out++] = from[left ? i : j];
            j += !left || (j < end && !precedes(from[i], from[j]));
            i += left;
        }
    }
    return out;
}

NSO_INLINE size_t insert_each(NsInterval *pairs, size_t count) {
    size_t kept = count > 0;
    for (size_t i = 1; i < count; i++) {
        NsInterval pair = pairs[i];
        size_t at = kept;
        while (at > 0 && precedes(pair, pairs[at - 1])) {
            at--;
        }
        if (at == 0 || precedes(pairs[at - 1], pair)) {
            for (size_t j = kept++; j > at; j--) {
                pairs[j] = pairs[j - 1];
            }
            pairs[at] = pair;
        }
    }
    return kept;
}

// Sorts, and drops repeats as it meets them. A long input is nearly always a few sorted lists end
// to end, so it gets a natural merge sort.
NsoRuns nso_distinct_pairs(NsoRun *run, NsInterval *pairs, size_t count) {
    if (count <= MOST_INSERTED) {
        return (NsoRuns){pairs, insert_each(pairs, count)};
    }
    NsInterval *spare = NULL;
    nso_spend(run, count / 4);
    while (end_of_ascent(pairs, 0, count) < count) {
        NsInterval *merged = spare ? spare : NSO_TEMPORARY(run, NsInterval, count);
        nso_spend(run, count / 4);
        count = merge_ascents(pairs, merged, count);
        spare = pairs;
        pairs = merged;
    }
    return (NsoRuns){pairs, count};
}

// From the last pair back: each swallows the runs that it reaches, and becomes the first.
NsoRuns nso_covered(NsoRun *run, NsInterval *pairs, size_t count) {
    NsoRuns sorted = nso_distinct_pairs(run, pairs, count);
    size_t first = count;
    for (size_t i = sorted.count; i-- > 0;) {
        NsInterval pair = sorted.at[i];
        while (first < count && pairs[first].low - pair.high < 2) {
            pair.high = nso_max(pair.high, pairs[first++].high);
        }
        if (pair.low <= pair.high) {
            pairs[--first] = pair;
        }
    }
    return (NsoRuns){first ? pairs + first : pairs, count - first};
}

// How many integers are in both.
static int64_t common(NsoRun *run, NsoRuns a, NsoRuns b) {
    int64_t count = 0;
    size_t i = 0, start = a.count ? nso_seek(b, a.at[0].low) : 0, j = start;
    while (i < a.count && j < b.count) {
        int64_t high = nso_min(a.at[i].high, b.at[j].high);
        count += nso_max(0, high - nso_max(a.at[i].low, b.at[j].low) + 1);
        i += a.at[i].high == high;
        j += b.at[j].high == high;
    }
    nso_spend(run, a.count + (j - start) / 4);
    return count;
}

bool nso_subset(NsoRun *run, NsoRuns part, NsoRuns whole) {
    int64_t unmatched = -common(run, part, whole);
    for (size_t i = 0; i < part.count; i++) {
        unmatched += part.at[i].high - part.at[i].low + 1;
    }
    return unmatched == 0;
}

bool nso_overlap(NsoRun *run, NsoRuns a, NsoRuns b) {
    return common(run, a, b) > 0;
}

NsoRuns nso_unite(NsoRun *run, NsoRuns a, NsoRuns b) {
    NsInterval *both = NSO_TEMPORARY(run, NsInterval, a.count + b.count);
    for (size_t i = 0; i < a.count + b.count; i++) {
        both[i] = i < a.count ? a.at[i] : b.at[i - a.count];
    }
    return nso_covered(run, both, a.count + b.count);
}

NsoRuns nso_negate(NsoRun *run, NsoRuns set) {
    NsInterval *negated = NSO_TEMPORARY(run, NsInterval, set.count);
    nso_spend(run, set.count / 4);
    for (size_t i = 0; i < set.count; i++) {
        negated[set.count - 1 - i] = (NsInterval){-set.at[i].high, -set.at[i].low};
    }
    return (NsoRuns){negated, set.count};
}

// Only the first and the last run that are kept can be cut.
NsoRuns nso_clip(NsoRun *run, NsoRuns set, int64_t low, int64_t high) {
    size_t first = nso_seek(set, low), end = nso_seek(set, high);
    end += end < set.count && set.at[end].low <= high;
    if (low > high || first == end) {
        return (NsoRuns){set.at, 0};
    }
    NsInterval *inside = NSO_TEMPORARY(run, NsInterval, end - first);
    nso_spend(run, set.count / 4);
    memcpy(inside, set.at + first, (end - first) * sizeof *inside);
    inside[0].low = nso_max(inside[0].low, low);
    inside[end - first - 1].high = nso_min(set.at[end - 1].high, high);
    return (NsoRuns){inside, end - first};
}
