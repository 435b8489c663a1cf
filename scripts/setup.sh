# Sourced by the other scripts. Each `need_` function installs what is missing, and says so first.
# Tools go to a per-user cache, so that a second clone does not build them again.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

TRUNK_VERSION=0.21.14
WASM=wasm32-unknown-unknown
TOOLS="${XDG_CACHE_HOME:-$HOME/.cache}/stardisc"
PATH="$TOOLS/bin:$PWD/node_modules/.bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin"

say() { echo "stardisc: $*" >&2; }
fail() { say "$@"; exit 1; }
has() { command -v "$1" >/dev/null; }

apt_install() {
    has apt-get || fail "please install these, or your system's equivalents: $*"
    say "installing Debian packages: $*"
    local as_root=(env DEBIAN_FRONTEND=noninteractive)
    [ "$(id -u)" = 0 ] || as_root=(sudo "${as_root[@]}")
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" apt-get install -y -qq --no-install-recommends "$@"
}

has_debian_rust() { dpkg -s rustc-web 2>/dev/null | grep -q '^Status: .* installed'; }

# Debian has no wasm32 library for its current Rust, so that is built from source.
use_debian_rust() {
    local packages=(rustc-web cargo-web rust-web-src rust-web-llvm rust-web-clippy)
    dpkg -s "${packages[@]}" >/dev/null 2>&1 || apt_install "${packages[@]}"
    # rust-lld is a link to a versioned lld, which the packages above do not bring.
    [ -e /usr/bin/rust-lld ] || apt_install "$(basename "$(readlink /usr/bin/rust-lld)")"
    WASM_ENV=("PATH=$TOOLS/bin:$PWD/node_modules/.bin:/usr/bin:$PATH" RUSTC_BOOTSTRAP=1
        "CARGO_UNSTABLE_BUILD_STD=std,panic_abort")
}

need_wasm_target() {
    has cargo || fail "Rust is needed first: see https://rustup.rs"
    WASM_ENV=("PATH=$PATH")
    if [ "${STARDISC_TOOLCHAIN:-}" = debian ]; then
        use_debian_rust
    elif [ -d "$(rustc --print target-libdir --target $WASM)" ]; then
        return
    elif has_debian_rust; then
        use_debian_rust
    elif has rustup && say "adding Rust's $WASM target" && rustup target add $WASM; then
        return
    else
        use_debian_rust
    fi
}

# Usage: need_crate PROGRAM CRATE VERSION [flags for cargo install]
need_crate() {
    local program=$1 crate=$2 version=$3
    shift 3
    [ "$("$program" --version 2>/dev/null)" = "$program $version" ] && return
    say "building $crate $version into $TOOLS, which takes a few minutes, once"
    # Unoptimised, they build in a third of the time and are still quick enough.
    CARGO_PROFILE_DEV_DEBUG=0 cargo install --force --debug --root "$TOOLS" "$crate" --version "$version" "$@"
}

need_wasm_tools() {
    need_wasm_target
    need_crate trunk trunk $TRUNK_VERSION --locked --no-default-features --features rustls
    local locked
    locked=$(grep -A1 '^name = "wasm-bindgen"$' Cargo.lock | sed -n 's/^version = "\(.*\)"/\1/p')
    need_crate wasm-bindgen wasm-bindgen-cli "$locked" --bin wasm-bindgen
    # Trunk runs offline, so that it downloads no tools, and then cannot fetch crates either.
    # Only with a target named are those of a standard library that is built from source fetched.
    for_wasm cargo fetch --quiet
    for_wasm cargo fetch --quiet --target $WASM
}

need_node_packages() {
    has npm || apt_install nodejs npm
    # The link lets the tests and the benchmarks find the packages too.
    ln -sfn scripts/node_modules node_modules
    [ scripts/node_modules/.package-lock.json -nt scripts/package-lock.json ] && return
    say "installing the npm packages of scripts/package.json into scripts/node_modules"
    npm ci --prefix scripts --no-audit --no-fund
}

need_browsers() {
    has chromium || has chromium-browser || has google-chrome || apt_install chromium fonts-dejavu-core
    has firefox-esr || has firefox || apt_install firefox-esr
}

# Runs a command with the toolchain for WebAssembly, which has a target folder of its own.
for_wasm() { env "${WASM_ENV[@]}" CARGO_TARGET_DIR="$PWD/target/wasm" "$@"; }
