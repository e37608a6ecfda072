# Options of a command line: -v, -vx, -l5, -l 5, --level=5, --level 5, the
# beginning of a long name if only one fits, and @file for an argument on each
# line of a file. Options end at "--" or at the first other argument.

OPTIONS SHORT CIRCUIT

IMPORT os

# Whether an option has a value.
PUBLIC CONSTANT NONE = 1, REQUIRED = 2, OPTIONAL = 3

# The results of getopt(). BAD_OPTION is another name of BAD_ARGUMENT.
PUBLIC CONSTANT SUCCESS = 0, EOF = 1, BAD_ARGUMENT = 2, BAD_OPTION = 2

PUBLIC TYPE GetoptOptions DYNAMIC ARRAY OF RECORD
    name STRING,
    description STRING,
    opt_char CHAR,
    arg_type INTEGER
END RECORD

PUBLIC TYPE Getopt RECORD
    prog_name STRING,
    argv DYNAMIC ARRAY OF STRING,
    known GetoptOptions,
    outcome INTEGER,
    letters STRING,        # what is left of a group such as -vx
    option_index INTEGER,  # the option's place in the definitions
    opt_ind INTEGER,       # the argument that was read last; after EOF, the first free one
    opt_char CHAR,
    opt_arg STRING
END RECORD

PRIVATE CONSTANT description_column = 31

# Gives the program's arguments from a position on.
PUBLIC FUNCTION copyArguments(ind INTEGER) RETURNS DYNAMIC ARRAY OF STRING
    DEFINE list DYNAMIC ARRAY OF STRING
    DEFINE i INTEGER
    FOR i = ind TO num_args()
        LET list[i - ind + 1] = arg_val(i)
    END FOR
    RETURN list
END FUNCTION

PUBLIC FUNCTION (g Getopt) initDefault(options GetoptOptions) RETURNS ()
    CALL g.initialize(os.Path.baseName(arg_val(0)), copyArguments(1), options)
END FUNCTION

PUBLIC FUNCTION (g Getopt) initialize(prog_name STRING, argv DYNAMIC ARRAY OF STRING, options GetoptOptions) RETURNS ()
    DEFINE blank Getopt
    DEFINE i INTEGER
    LET g = blank
    LET g.prog_name = prog_name
    CALL options.copyTo(g.known)
    FOR i = 1 TO argv.getLength()
        IF argv[i] MATCHES "@?*" THEN
            CALL g.add_file(rest(argv[i], 2))
        ELSE
            LET g.argv[g.argv.getLength() + 1] = argv[i]
        END IF
    END FOR
END FUNCTION

PRIVATE FUNCTION (g Getopt) add_file(path STRING) RETURNS ()
    DEFINE entry STRING
    VAR source = base.Channel.create()
    TRY
        CALL source.openFile(path, "r")
        WHILE (entry := source.readLine()) IS NOT NULL
            IF entry.trimWhiteSpace().getLength() > 0 THEN
                LET g.argv[g.argv.getLength() + 1] = entry.trimWhiteSpace()
            END IF
        END WHILE
        CALL source.close()
    CATCH
        CALL g.refuse(SFMT("cannot read the file of options '%1'", path))
    END TRY
END FUNCTION

# Reads the next option into opt_char, opt_arg and option_index.
PUBLIC FUNCTION (g Getopt) getopt() RETURNS INTEGER
    INITIALIZE g.opt_char, g.opt_arg, g.option_index TO NULL
    CASE
        WHEN g.outcome != SUCCESS
        WHEN g.letters IS NOT NULL
            CALL g.read_letter()
        OTHERWISE
            LET g.opt_ind += 1
            CALL g.read_word(g.getMoreArgument(1))
    END CASE
    RETURN g.outcome
END FUNCTION

PRIVATE FUNCTION (g Getopt) read_word(word STRING) RETURNS ()
    CASE
        WHEN word.equals("--")
            LET g.opt_ind += 1
            LET g.outcome = EOF
        WHEN word MATCHES "--*"
            CALL g.read_long(rest(word, 3))
        WHEN word MATCHES "-?*"
            LET g.letters = rest(word, 2)
            CALL g.read_letter()
        OTHERWISE
            LET g.outcome = EOF
    END CASE
END FUNCTION

PRIVATE FUNCTION (g Getopt) read_letter() RETURNS ()
    VAR letter = g.letters.getCharAt(1)
    VAR after = rest(g.letters, letter.getLength() + 1)
    VAR found = g.known.search("opt_char", letter)
    LET g.letters = NULL
    CASE
        WHEN found == 0
            CALL g.refuse(SFMT("invalid option: -%1", letter))
        WHEN takes_value(g.known[found].arg_type)
            CALL g.take(found, "-" || letter, after, after IS NOT NULL)
        OTHERWISE
            LET g.letters = after
            CALL g.take(found, "-" || letter, NULL, FALSE)
    END CASE
END FUNCTION

PRIVATE FUNCTION (g Getopt) read_long(word STRING) RETURNS ()
    DEFINE i, fitting INTEGER
    VAR mark = word.getIndexOf("=", 1)
    VAR name STRING = IIF(mark == 0, word, word.subString(1, mark - 1))
    VAR found = g.known.search("name", name)
    IF found == 0 THEN
        FOR i = 1 TO g.known.getLength()
            IF g.known[i].name.getIndexOf(name, 1) == 1 THEN
                LET found = i
                LET fitting += 1
            END IF
        END FOR
    END IF
    CASE
        WHEN found == 0
            CALL g.refuse(SFMT("invalid option: --%1", name))
        WHEN fitting > 1
            CALL g.refuse(SFMT("ambiguous option: --%1", name))
        OTHERWISE
            CALL g.take(found, "--" || name, IIF(mark == 0, NULL, rest(word, mark + 1)), mark > 0)
    END CASE
END FUNCTION

# Accepts an option. If no value was attached to it, the next argument may be one.
PRIVATE FUNCTION (g Getopt) take(found INTEGER, spelling STRING, value STRING, attached BOOLEAN) RETURNS ()
    VAR kind = g.known[found].arg_type
    VAR more = g.opt_ind < g.argv.getLength()
    CASE
        WHEN attached AND NOT takes_value(kind)
            CALL g.refuse(SFMT("option %1 takes no value", spelling))
            RETURN
        WHEN attached
            LET g.opt_arg = value
        WHEN kind == REQUIRED AND NOT more
            CALL g.refuse(SFMT("option %1 needs a value", spelling))
            RETURN
        WHEN kind == REQUIRED OR kind == OPTIONAL AND more AND NOT g.names_option(g.getMoreArgument(2))
            LET g.opt_ind += 1
            LET g.opt_arg = g.getMoreArgument(1)
    END CASE
    LET g.option_index = found
    LET g.opt_char = g.known[found].opt_char
END FUNCTION

PRIVATE FUNCTION (g Getopt) names_option(word STRING) RETURNS BOOLEAN
    RETURN NVL(word MATCHES "--*" OR word MATCHES "-?*" AND g.known.search("opt_char", word.getCharAt(2)) > 0, FALSE)
END FUNCTION

PRIVATE FUNCTION (g Getopt) refuse(cause STRING) RETURNS ()
    DISPLAY g.prog_name, ": ", cause
    LET g.outcome = BAD_ARGUMENT
END FUNCTION

PUBLIC FUNCTION (g Getopt) isSuccess() RETURNS BOOLEAN
    RETURN g.outcome == SUCCESS
END FUNCTION

PUBLIC FUNCTION (g Getopt) isEof() RETURNS BOOLEAN
    RETURN g.outcome == EOF
END FUNCTION

PUBLIC FUNCTION (g Getopt) invalidOptionSeen() RETURNS BOOLEAN
    RETURN g.outcome == BAD_ARGUMENT
END FUNCTION

# Counts the arguments after the options. It is -1 until getopt() has given EOF.
PUBLIC FUNCTION (g Getopt) getMoreArgumentCount() RETURNS INTEGER
    RETURN IIF(g.isEof(), g.argv.getLength() + 1 - g.opt_ind, -1)
END FUNCTION

# Gives an argument after the options, or NULL.
PUBLIC FUNCTION (g Getopt) getMoreArgument(ind INTEGER) RETURNS STRING
    VAR place = g.opt_ind + ind - 1
    IF place >= 1 AND place <= g.argv.getLength() THEN
        RETURN g.argv[place]
    END IF
    RETURN NULL
END FUNCTION

PUBLIC FUNCTION (g Getopt) displayUsage(more_args STRING) RETURNS ()
    DEFINE i INTEGER
    DEFINE forms STRING
    DISPLAY "Usage: ", g.prog_name, " [options]", " " || more_args
    DISPLAY "\nOptions:"
    FOR i = 1 TO g.known.getLength()
        VAR o = g.known[i]
        LET forms = "    ", "-" || o.opt_char, IIF(o.opt_char || o.name IS NULL, NULL, ", "), "--" || o.name
        IF takes_value(o.arg_type) THEN
            LET forms ,= IIF(o.arg_type == REQUIRED, " <arg>", " [<arg>]")
        END IF
        IF forms.getLength() + 1 >= description_column THEN
            DISPLAY forms
            LET forms = NULL
        END IF
        DISPLAY forms, COLUMN description_column, o.description
    END FOR
END FUNCTION

PRIVATE FUNCTION takes_value(kind INTEGER) RETURNS BOOLEAN
    RETURN NVL(kind == REQUIRED OR kind == OPTIONAL, FALSE)
END FUNCTION

PRIVATE FUNCTION rest(word STRING, position INTEGER) RETURNS STRING
    RETURN word.subString(position, word.getLength())
END FUNCTION
