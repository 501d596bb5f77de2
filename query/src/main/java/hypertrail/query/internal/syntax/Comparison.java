package hypertrail.query.internal.syntax;

import hypertrail.internal.text.Json;
import tools.jackson.databind.JsonNode;

/** The operators of filters and expectations. Longer symbols come first, so that a parser can take the first match. */
public enum Comparison {
    NOT_EQUAL("!="),
    AT_MOST("<="),
    AT_LEAST(">="),
    LESS("<"),
    GREATER(">"),
    EQUAL("==");

    private final String symbol;

    Comparison(String symbol) {
        this.symbol = symbol;
    }

    public String symbol() {
        return symbol;
    }

    /** Numbers compare by value and text by its characters. Values of different kinds are unequal and have no order. */
    public boolean holds(JsonNode left, JsonNode right) {
        if (this == EQUAL || this == NOT_EQUAL) {
            return Json.same(left, right) == (this == EQUAL);
        }
        int order;
        if (left.isNumber() && right.isNumber()) {
            order = left.decimalValue().compareTo(right.decimalValue());
        } else if (left.isString() && right.isString()) {
            order = left.stringValue().compareTo(right.stringValue());
        } else {
            return false;
        }
        return holds(order);
    }

    /** Whether two values compare so, given the sign of their difference. */
    public boolean holds(int order) {
        return switch (this) {
            case EQUAL -> order == 0;
            case NOT_EQUAL -> order != 0;
            case LESS -> order < 0;
            case AT_MOST -> order <= 0;
            case GREATER -> order > 0;
            case AT_LEAST -> order >= 0;
        };
    }

    /** Whether it asks which value is the greater. */
    public boolean orders() {
        return this != EQUAL && this != NOT_EQUAL;
    }
}
