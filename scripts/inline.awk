# Carries out the `data-trunk` links of index.html, each of which stands on one line.
function attribute(name) {
    match($0, " " name "=\"[^\"]*")
    return substr($0, RSTART + length(name) + 3, RLENGTH - length(name) - 3)
}

!/<link data-trunk/ { print; next }

attribute("rel") == "copy-file" { if (system("cp " attribute("href") " " folder)) exit 1 }

attribute("rel") == "inline" {
    file = attribute("href")
    tag = file ~ /\.css$/ ? "style" : "script"
    print "<" tag ">"
    while ((status = (getline line <file)) > 0) print line
    if (status < 0) { print "stardisc: cannot read " file >"/dev/stderr"; exit 1 }
    print "</" tag ">"
}
