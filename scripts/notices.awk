# Fills in the page of notices. The first input has a line for each part: its name, licence, authors
# and the files with its notices, between tabs. The second is the page. Equal notices are given once.
BEGIN { FS = "\t" }

function escaped(text) {
    gsub(/&/, "\\&amp;", text)
    gsub(/</, "\\&lt;", text)
    return text
}

function contents(file,    line, text) {
    while ((getline line <file) > 0) text = text line "\n"
    close(file)
    gsub(/[\r\f]/, "", text)
    return text
}

# Notes that the present part has this notice, and returns a link to it.
function link(text,    words, number) {
    words = text
    gsub(/[ \t\n]/, "", words)
    if (!(words in numbers)) {
        # The long ones come last and are much alike, so they compress well.
        numbers[words] = length(text) > 5000 ? "L" (++long_count) : ++count
        texts[numbers[words]] = text
    }
    number = numbers[words]
    owners[number] = owners[number] (owners[number] == "" ? "" : ", ") escaped($1)
    return " <a href=\"#notice-" number "\">" number "</a>"
}

function print_notice(number) {
    print "<h3 id=\"notice-" number "\">" number ". " owners[number] "</h3><pre>" escaped(texts[number]) "</pre>"
}

# For a part that names its licence but brings no text.
function standard_mit(    text) {
    if ($2 !~ /MIT/ || $2 ~ /AND/) {
        print "stardisc: " $1 " has no licence file, and MIT's terms do not cover it" >"/dev/stderr"
        exit 1
    }
    text = contents("LICENSE")
    return "MIT License\n\nCopyright (c) " $3 "\n\n" substr(text, index(text, "Permission"))
}

NR == FNR {
    links = ""
    for (field = 4; field <= NF; field++) {
        notice = contents($field)
        # Some crates pack a link such as "../LICENSE" in place of the text.
        if (notice ~ / /) links = links link(notice)
    }
    if (links == "") links = link(standard_mit())
    rows = rows "<tr><th scope=\"row\">" escaped($1) "</th><td>" escaped($2) "</td><td>" links "</td></tr>\n"
    next
}

/puts the parts here/ { printf "%s", rows; next }

/puts the notices here/ {
    for (at = 1; at <= count; at++) print_notice(at)
    for (at = 1; at <= long_count; at++) print_notice("L" at)
    next
}

{ print }
