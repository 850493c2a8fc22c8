# Bash completion for smap. Commands and options come from its help.

_smap_choices() {
    case $1 in
    --to) echo csv json svg html dxf gcode xodr gpkg fgb wkt geojson shp gpx kml kmz ;;
    --from) echo csv dat dxf svg gcode gpx geojson kml kmz shp gpkg fgb gml osm pbf wkt ;;
    --closed) echo auto yes no ;;
    --corners) echo none any ;;
    --centre | --center) echo yes no ;;
    --fit) echo polyline points ;;
    --show) echo points channel windows joints ;;
    --unit | --output-unit) echo mm cm m km in ft ;;
    --separator) echo comma semicolon tab space ;;
    --decimal) echo point comma ;;
    esac
}

# With no word to offer, bash completes a file's name.
_smap() {
    local smap=$1 word=$2 before=$3 choices
    if ((COMP_CWORD == 1)); then
        choices="--help --version $("$smap" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p')"
    elif [[ $word == -* ]]; then
        choices="--help $("$smap" "${COMP_WORDS[1]}" --help 2>/dev/null | grep -oE -- '--[a-z-]+')"
    else
        choices=$(_smap_choices "$before")
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word" | sort -u)
}

complete -o default -F _smap smap
