-- Module variables, methods, an interface and a dictionary of records with MONEY.
TYPE t_account RECORD
    owner VARCHAR(20),
    balance MONEY(14,2),
    entries INTEGER
END RECORD
TYPE t_fee RECORD rate DECIMAL(6,4) END RECORD
TYPE t_charge INTERFACE
    on(amount MONEY(14,2)) RETURNS MONEY(14,2)
END INTERFACE

DEFINE accounts DICTIONARY OF t_account
DEFINE names ARRAY[500] OF STRING
DEFINE seed BIGINT
DEFINE fees MONEY(14,2)

MAIN
    DEFINE fee t_fee = (rate: 0.0125)
    DEFINE charge t_charge
    DEFINE i INTEGER
    LET charge = fee
    LET seed = 7
    LET fees = 0
    FOR i = 1 TO 500
        LET names[i] = "account-" || i
        LET accounts[names[i]].balance = 1000
        LET accounts[names[i]].entries = 0
    END FOR
    FOR i = 1 TO 250000
        CALL transfer(names[draw(500)], names[draw(500)], draw(9000) / 100, charge)
    END FOR
    DISPLAY "methods ", fees USING "<<<<<<<<&.&&", " ", accounts["account-7"].entries USING "<<<<&"
END MAIN

FUNCTION draw(n INTEGER) RETURNS INTEGER
    LET seed = (seed * 48271) MOD 2147483647
    RETURN (seed MOD n) + 1
END FUNCTION

FUNCTION transfer(source STRING, target STRING, amount MONEY(14,2), charge t_charge)
    VAR cost = charge.on(amount)
    IF accounts[source].covers(amount + cost) THEN
        CALL accounts[source].post(-amount - cost)
        CALL accounts[target].post(amount)
        LET fees = fees + cost
    END IF
END FUNCTION

FUNCTION (f t_fee) on(amount MONEY(14,2)) RETURNS MONEY(14,2)
    RETURN amount * f.rate
END FUNCTION

FUNCTION (a t_account) covers(amount MONEY(14,2)) RETURNS BOOLEAN
    RETURN a.balance >= amount
END FUNCTION

FUNCTION (a t_account) post(amount MONEY(14,2))
    LET a.balance = a.balance + amount
    LET a.entries = a.entries + 1
END FUNCTION
