# Helpers for databases: the kind of the database, sequences, and transactions that nest.

# depth counts the calls of db_start_transaction() that are not finished.
PRIVATE DEFINE depth INTEGER

# Gives SQT, PGS, MDB or MYS, or NULL without a connection.
PUBLIC FUNCTION db_get_database_type() RETURNS STRING
    RETURN upshift(fgl_db_driver_type())
END FUNCTION

# Gives the serial that this connection's latest INSERT into a table generated.
PUBLIC FUNCTION db_get_last_serial(emultype STRING, tabname STRING) RETURNS BIGINT
    DEFINE serial BIGINT
    WHENEVER ERROR RAISE
    CASE fgl_db_driver_type()
        WHEN "pgs"
            SQL
                SELECT currval(pg_get_serial_sequence($tabname, attname)) INTO $serial FROM pg_attribute
                    WHERE attrelid = to_regclass($tabname)
                        AND CASE WHEN attisdropped THEN NULL ELSE pg_get_serial_sequence($tabname, attname) END IS NOT NULL
            END SQL
        WHEN "sqt"
            SQL SELECT last_insert_rowid() INTO $serial END SQL
        OTHERWISE
            SQL SELECT LAST_INSERT_ID() INTO $serial END SQL
    END CASE
    RETURN serial
END FUNCTION

# Gives the next number of a counter in the table seqreg (sr_name, sr_last), from 1.
# Call it within a transaction, whose lock on the row keeps the numbers apart.
PUBLIC FUNCTION db_get_sequence(id STRING) RETURNS BIGINT
    DEFINE number BIGINT
    UPDATE seqreg SET sr_last = sr_last + 1 WHERE sr_name = id
    IF sqlca.sqlerrd[3] == 0 THEN
        INSERT INTO seqreg (sr_name, sr_last) VALUES (id, 1)
    END IF
    SELECT sr_last INTO number FROM seqreg WHERE sr_name = id
    RETURN number
END FUNCTION

# Reports whether a call of db_start_transaction() is not finished.
PUBLIC FUNCTION db_is_transaction_started() RETURNS INTEGER
    # A server rolls back what a request leaves open.
    IF NOT fglrun_in_transaction() THEN
        LET depth = 0
    END IF
    RETURN depth > 0
END FUNCTION

# Begins a transaction, unless an earlier call did. Gives 0, or the SQL error.
PUBLIC FUNCTION db_start_transaction() RETURNS INTEGER
    IF NOT db_is_transaction_started() THEN
        TRY
            BEGIN WORK
        CATCH
            RETURN sqlca.sqlcode
        END TRY
    END IF
    LET depth = depth + 1
    RETURN 0
END FUNCTION

# Finishes a call of db_start_transaction(). Only the outermost commits or rolls
# back. Gives 0, or the SQL error.
PUBLIC FUNCTION db_finish_transaction(commit INTEGER) RETURNS INTEGER
    CONSTANT NO_TRANSACTION = -255
    IF NOT db_is_transaction_started() THEN
        RETURN NO_TRANSACTION
    END IF
    LET depth = depth - 1
    IF depth > 0 THEN
        RETURN 0
    END IF
    TRY
        IF commit THEN
            COMMIT WORK
        ELSE
            ROLLBACK WORK
        END IF
    CATCH
        RETURN sqlca.sqlcode
    END TRY
    RETURN 0
END FUNCTION
