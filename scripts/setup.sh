# Sourced by the other scripts. Each `need_` function installs what is missing, and says so first.
# Tools go to a per-user cache, so that a second clone does not build them again.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# The locked Playwright and ESLint need the first. The second is fetched where that is missing.
OLDEST_NODE=20.9
FETCHED_NODE=22
WASM=wasm32-unknown-unknown
TOOLS="${XDG_CACHE_HOME:-$HOME/.cache}/stardisc"
PATH="$TOOLS/bin:$PWD/node_modules/.bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin"

say() { echo "stardisc: $*" >&2; }
fail() { say "$@"; exit 1; }
has() { command -v "$1" >/dev/null; }

# Usage: is_at_least VERSION OLDEST. Only the first two numbers count.
is_at_least() {
    local have want
    IFS=. read -ra have <<<"${1#v}.0"
    IFS=. read -ra want <<<"$2"
    ((have[0] > want[0] || (have[0] == want[0] && have[1] >= want[1])))
}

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

need_rust() {
    has cargo || fail "Rust is needed first: see https://rustup.rs"
    local version oldest
    version=$(rustc --version | cut -d' ' -f2)
    oldest=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
    is_at_least "$version" "$oldest" || fail "Rust $oldest or later is needed, and this is $version: run 'rustup update'"
}

need_wasm_target() {
    need_rust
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

# The program must be of the very version that the crate has.
need_wasm_bindgen() {
    local version
    version=$(grep -A1 '^name = "wasm-bindgen"$' Cargo.lock | sed -n 's/^version = "\(.*\)"/\1/p')
    [ "$(wasm-bindgen --version 2>/dev/null)" = "wasm-bindgen $version" ] && return
    say "building wasm-bindgen $version into $TOOLS, once"
    # Without its default features it has no TLS, and so needs no C compiler.
    CARGO_PROFILE_DEV_OPT_LEVEL=0 CARGO_PROFILE_DEV_DEBUG=0 cargo install --quiet --force --debug --root "$TOOLS" \
        wasm-bindgen-cli --version "$version" --bin wasm-bindgen --no-default-features
}

has_usable_node() { has node && has npm && is_at_least "$(node --version)" $OLDEST_NODE; }

# The system's Node is left alone. If it is too old, its npm fetches a newer one into the cache.
need_node() {
    has_usable_node && return
    PATH="$TOOLS/node/node_modules/.bin:$PATH"
    has_usable_node && return
    if ! has node || ! has npm; then
        has apt-get || fail "Node $OLDEST_NODE or later is needed, with npm: see https://nodejs.org"
        apt_install nodejs npm
        has_usable_node && return
    fi
    local system
    system=$(node -p 'process.platform + "-" + process.arch' | sed 's/win32/win/; s/ia32/x86/; s/darwin-arm64/bin-&/')
    say "Node $(node --version) is older than $OLDEST_NODE: installing Node $FETCHED_NODE into $TOOLS/node"
    mkdir -p "$TOOLS/node"
    # Debian's npm runs on Debian's Node only, so an npm comes along.
    npm install --prefix "$TOOLS/node" --no-audit --no-fund --ignore-scripts --loglevel error \
        "node-$system@$FETCHED_NODE" npm@10 >&2 || true
    hash -r
    has_usable_node || fail "could not get a newer Node: install $OLDEST_NODE or later from https://nodejs.org"
}

need_node_packages() {
    need_node
    if ! [ scripts/node_modules/.package-lock.json -nt scripts/package-lock.json ]; then
        say "installing the npm packages of scripts/package.json into scripts/node_modules"
        npm ci --prefix scripts --no-audit --no-fund
    fi
    # The link lets the tests and the benchmarks find the packages too. Git Bash's ln makes no links,
    # but Node makes a junction on Windows, which needs no privileges, and a plain link elsewhere.
    [ node_modules -ef scripts/node_modules ] || node -e '
        fs.rmSync("node_modules", { recursive: true, force: true });
        fs.symlinkSync("scripts/node_modules", "node_modules", "junction");'
}

# Asks the tests' own search, which also knows where macOS and Windows keep browsers.
has_browser() {
    node --input-type=module -e "
        import { locate } from './tests/browser/support/browsers.js';
        process.exitCode = locate('$1') ? 0 : 1;"
}

is_ubuntu() { grep -qs '^ID.*ubuntu' /etc/os-release; }

need_chromium() {
    need_node
    has_browser chromium && return
    if is_ubuntu; then apt_install chromium-browser; else apt_install chromium-headless-shell fonts-dejavu-core; fi
}

need_browsers() {
    need_chromium
    has_browser firefox || if is_ubuntu; then apt_install firefox; else apt_install firefox-esr; fi
    # WebKitGTK exists for Linux only, and has no headless mode.
    if [ "$(uname)" = Linux ]; then
        has_browser webkit && has Xvfb || apt_install webkit2gtk-driver xvfb
    fi
}

# A virtual environment in the cache, with the Python package's tools and its optional dependencies.
need_python() {
    PYTHON_TOOLS=$TOOLS/python
    if ! cmp -s python/requirements.txt "$PYTHON_TOOLS/requirements.txt"; then
        say "installing the packages of python/requirements.txt into $PYTHON_TOOLS"
        python3 -c 'import ensurepip' 2>/dev/null || apt_install python3 python3-venv
        python3 -m venv --clear "$PYTHON_TOOLS"
        "$PYTHON_TOOLS/bin/pip" install --quiet --disable-pip-version-check --requirement python/requirements.txt
        cp python/requirements.txt "$PYTHON_TOOLS"
    fi
    PATH="$PYTHON_TOOLS/bin:$PATH"
}

# Runs a command with the toolchain for WebAssembly, which has a target folder of its own.
for_wasm() {
    local settings=("${WASM_ENV[@]}" CARGO_TARGET_DIR="$PWD/target/wasm") simd=-Ctarget-feature=+simd128
    # Either variable, even if empty, makes Cargo drop the flags of .cargo/config.toml.
    [ -z "${RUSTFLAGS+set}" ] || settings+=(RUSTFLAGS="$RUSTFLAGS $simd")
    [ -z "${CARGO_ENCODED_RUSTFLAGS+set}" ] ||
        settings+=(CARGO_ENCODED_RUSTFLAGS="${CARGO_ENCODED_RUSTFLAGS:+$CARGO_ENCODED_RUSTFLAGS$'\x1f'}$simd")
    env "${settings[@]}" "$@"
}
