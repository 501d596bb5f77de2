package hypertrail.benchmarks;

/** The answers of an OData service with 100 accounts, five invoices for each, and a payment for each invoice. */
final class ODataBank {
    static final String ROOT = "/odata/";
    static final String METADATA = """
            <edmx:Edmx Version="4.0" xmlns:edmx="http://docs.oasis-open.org/odata/ns/edmx"><edmx:DataServices>
            <Schema Namespace="bank" xmlns="http://docs.oasis-open.org/odata/ns/edm">
            <EntityType Name="Entity"><Key><PropertyRef Name="id"/></Key><Property Name="id" Type="Edm.Int32"/></EntityType>
            <EntityType Name="Account" BaseType="bank.Entity">
            <NavigationProperty Name="invoices" Type="Collection(bank.Invoice)"/></EntityType>
            <EntityType Name="Invoice" BaseType="bank.Entity">
            <NavigationProperty Name="payment" Type="bank.Entity"/></EntityType>
            <EntityContainer Name="all"><EntitySet Name="accounts" EntityType="bank.Account">
            <NavigationPropertyBinding Path="invoices" Target="invoices"/></EntitySet>
            <EntitySet Name="invoices" EntityType="bank.Invoice">
            <NavigationPropertyBinding Path="payment" Target="payments"/></EntitySet>
            <EntitySet Name="payments" EntityType="bank.Entity"/></EntityContainer>
            </Schema></edmx:DataServices></edmx:Edmx>""";

    private static final int ACCOUNTS = 100;
    private static final int INVOICES = 5;

    private ODataBank() {}

    /** @param place the path below the root */
    static String answer(String place, String expand) {
        long id = Long.parseLong("0" + place.replaceAll("[^0-9]", ""));
        String context = "{\"@odata.context\":\"" + ROOT + "$metadata";
        return context
                + switch (place.replaceAll("[0-9]", "")) {
                    case "accounts" -> "#accounts\",\"value\":" + Server.list(0, ACCOUNTS, n -> account(n, expand));
                    case "accounts()/invoices" -> "#invoices\",\"value\":" + invoices(id, expand);
                    case "invoices()/payment" -> "#payments/$entity\"," + payment(id);
                    default -> "\",\"value\":[{\"name\":\"accounts\",\"url\":\"accounts\"}]";
                }
                + "}";
    }

    private static String account(long id, String expand) {
        return "{\"id\":" + id + (expand.contains("invoices") ? ",\"invoices\":" + invoices(id, expand) : "") + "}";
    }

    private static String invoices(long account, String expand) {
        return Server.list(
                account * INVOICES,
                (account + 1) * INVOICES,
                id -> "{\"id\":" + id + (expand.contains("payment") ? ",\"payment\":{" + payment(id) + "}" : "") + "}");
    }

    private static String payment(long id) {
        return "\"id\":" + id + ",\"amount\":" + id + "," + Server.NOTE;
    }
}
