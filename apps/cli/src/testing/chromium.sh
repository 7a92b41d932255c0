#!/bin/sh
# Runs $CHROMIUM without the pages that it loads for each window's address bar, which nobody sees and
# which cost more than the console does. A second --disable-features would replace Playwright's.
for arg; do
  shift
  case $arg in --disable-features=*)
    arg=$arg,WebUIOmniboxPopup,WebUIOmniboxAimPopup,SpareRendererForSitePerProcess ;;
  esac
  set -- "$@" "$arg"
done
exec "${CHROMIUM:?names no browser; npm test finds one}" "$@"
