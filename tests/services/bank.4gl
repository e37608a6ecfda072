# Moves money between ten accounts. Nothing here keeps a transfer from being stored twice.

PUBLIC TYPE Transfer RECORD
    id, payer, payee INTEGER,
    amount DECIMAL(12,2)
END RECORD

PRIVATE DEFINE context DICTIONARY ATTRIBUTES(WSContext) OF STRING

FUNCTION create()
    DEFINE i INTEGER
    CREATE TABLE account (num INTEGER NOT NULL PRIMARY KEY, balance DECIMAL(12,2) NOT NULL)
    CREATE TABLE ledger (id INTEGER, payer INTEGER, payee INTEGER, amount DECIMAL(12,2))
    FOR i = 0 TO 9
        INSERT INTO account VALUES (i, 1000)
    END FOR
END FUNCTION

FUNCTION setup()
    PREPARE change FROM "UPDATE account SET balance = balance + ? WHERE num = ?"
END FUNCTION

FUNCTION transfer(t Transfer) ATTRIBUTES(WSPost, WSPath = "/transfers")
    BEGIN WORK
    -- Locks that are taken in one order cannot deadlock.
    IF t.payer < t.payee THEN
        EXECUTE change USING -t.amount, t.payer
        EXECUTE change USING t.amount, t.payee
    ELSE
        EXECUTE change USING t.amount, t.payee
        EXECUTE change USING -t.amount, t.payer
    END IF
    INSERT INTO ledger VALUES (t.*)
    COMMIT WORK
END FUNCTION

FUNCTION vault() ATTRIBUTES(WSGet, WSPath = "/vault", WSScope = "bank.director") RETURNS STRING
    RETURN "gold"
END FUNCTION

FUNCTION address() ATTRIBUTES(WSGet, WSPath = "/address") RETURNS STRING
    RETURN context["Variable-REMOTE_ADDR"]
END FUNCTION

# Prints the total, the count of accounts that disagree with the ledger, and every id.
FUNCTION audit()
    DEFINE total DECIMAL(12,2)
    DEFINE expected ARRAY[10] OF DECIMAL(12,2)
    DEFINE t Transfer
    DEFINE i, wrong INTEGER
    DEFINE held DECIMAL(12,2)
    DEFINE ids STRING
    FOR i = 1 TO 10
        LET expected[i] = 1000
    END FOR
    DECLARE transfers CURSOR FOR SELECT * FROM ledger
    FOREACH transfers INTO t.*
        LET expected[t.payer + 1] = expected[t.payer + 1] - t.amount
        LET expected[t.payee + 1] = expected[t.payee + 1] + t.amount
        LET ids = ids, " ", t.id
    END FOREACH
    LET total = 0
    DECLARE accounts CURSOR FOR SELECT num, balance FROM account
    FOREACH accounts INTO i, held
        LET total = total + held
        LET wrong = wrong + (held != expected[i + 1])
    END FOREACH
    DISPLAY total, " ", wrong, ids
END FUNCTION
