# Every script NAME.job begins with these lines. It runs once, untimed, in the root of Debian forky.
# shellcheck shell=sh

# measure EXECUTABLE ARGUMENT...: names the bytecode that each engine runs, in this directory.
measure() {
    printf '%s\n' "$@" >.command
}

# variables NAME=VALUE...: adds to the environment of each run.
variables() {
    printf '%s\n' "$@" >>.variables
}

# products PATH...: names files or directories that each run writes. They are removed before it, and compared after it.
products() {
    printf '%s\n' "$@" >>.products
}

# ocaml_sources PATTERN...: copies those files of OCaml's source tree into this directory.
ocaml_sources() (
    for pattern; do
        shift
        set -- "$@" "*/$pattern"
    done
    tar -xOf /usr/src/ocaml-source-*.tar --wildcards '*.orig.tar.xz' |
        tar -xJ --wildcards --no-wildcards-match-slash --transform 's|.*/||' "$@"
)

# compile_modules COMPILER SUFFIX OPTION...: the job is to compile each module here against the compiler's libraries, to a
# file with that suffix. The files get a prefix, since a module named as one of the libraries' would hide it from the next.
# The interfaces are compiled beforehand: Bactrian would compress them, and Debian's ocamlrun, which has no zstd, would not.
compile_modules() (
    compiler=$1 suffix=$2
    shift 2
    for source in *.ml; do
        mv "$source" "copy_$source"
        mv "${source}i" "copy_${source}i"
        products "copy_${source%.ml}.$suffix"
    done
    ocamlc -w -a -I +compiler-libs -c copy_*.mli
    measure "/usr/bin/$compiler" -w -a -alert -all -I +compiler-libs "$@" -c copy_*.ml
)
