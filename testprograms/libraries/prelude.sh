# Every script of a recipe begins with these lines.
# shellcheck shell=sh

# OUnit's default runner forks.
export OUNIT_RUNNER=sequential

# bytecode EXECUTABLE PACKAGES ARGUMENT...: compiles and links the sources in their order, each after its interface.
bytecode() (
    executable=$1 packages=$2
    shift 2
    for argument; do
        shift
        [ ! -f "${argument}i" ] || set -- "$@" "${argument}i"
        set -- "$@" "$argument"
    done
    ocamlfind ocamlc -g -w -a -alert -all -package "$packages" -linkpkg "$@" -o "$executable"
)

# preprocessor PACKAGES: links those rewriters into ./ppx, in native code.
preprocessor() {
    echo 'let () = Ppxlib.Driver.standalone ()' >ppx_driver.ml
    ocamlfind ocamlopt -predicates ppx_driver -package "ppxlib,$1" -linkpkg -linkall ppx_driver.ml -o ppx
}

# inline_tests PACKAGES SOURCE...: links the tests in those sources into ./runner, with the help of ./ppx. The runner's
# stubs come first, because ocamlrun takes Base_am_testing from the first library that has it.
inline_tests() (
    packages=$1
    shift
    echo 'let () = Ppx_inline_test_lib.exit ()' >inline_runner.ml
    bytecode runner "ppx_expect.runtime,$packages" -linkall \
        -passopt "$(ocamlfind query -predicates byte -a-format ppx_inline_test.runner.lib)" \
        -ppx './ppx --as-ppx -inline-test-lib tests' "$@" inline_runner.ml
)

run_inline_tests() {
    ./runner inline-test-runner tests -show-counts -source-tree-root . -diff-cmd diff -no-color "$@"
}

# For a command that may fail: its exit code is compared, and the script goes on.
report_exit() {
    "$@" || echo "exit code $?"
}
