-- An operation that only computes, for the comparison of one worker with two.
PUBLIC FUNCTION mix() ATTRIBUTES(WSGet, WSPath = "/mix") RETURNS INTEGER
    DEFINE i, h INTEGER
    FOR i = 1 TO 500000
        LET h = (h * 31 + i) MOD 1000003
    END FOR
    RETURN h
END FUNCTION
