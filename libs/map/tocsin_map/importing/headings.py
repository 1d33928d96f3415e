"""What publishers call their columns: NENA, TIGER, Esri, OpenAddresses, the NAD and cities.

Spellings are in lower-case letters and digits, the likeliest first. `{a,b}` stands for each.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import permutations

from tocsin_map.importing import codes


@dataclass(frozen=True)
class Meaning:
    spellings: str
    #: Most of a column's values must pass, where the same heading may mean something else.
    fits: Callable[[str], object] | None = None

    @cached_property
    def ranks(self) -> dict[str, int]:
        words = (each for word in self.spellings.split() for each in _expand(word))
        return {word: rank for rank, word in enumerate(dict.fromkeys(words))}


def _expand(word: str) -> Iterator[str]:
    if choice := re.search(r"\{(.*?)\}", word):
        for each in choice[1].split(","):
            yield from _expand(word[: choice.start()] + each + word[choice.end() :])
    else:
        yield word


def _any_order(*parts: str) -> str:
    return " ".join("".join(order) for order in permutations(parts))


def _matches(pattern: str) -> Callable[[str], object]:
    return re.compile(pattern, re.IGNORECASE).search


_HAS_WORDS = _matches(r"[^\W\d]")
_IS_NUMBER = _matches(r"^[-+\u2212]?\d[\d.,]*$")
_IS_COMPASS = _matches(r"^([nsew]|[ns][ew]|(north|south)?(east|west)?)\.?$")
_IS_SUFFIX = _matches(
    r"^(st|str|street|av|ave|avenue|rd|road|dr|drive|ln|la|lane|ct|crt|court|wy|way|bl|blvd|"
    r"boulevard|pl|place|cir|circle|ter|terr|terrace|trl|pkwy|cres|crescent|close|loop|sq)\.?$"
)
_ST = "{st,street,str,road,rd,stn,s,fe,}"
_SIDES = {"left": "{l,left,lt,lf,lft}", "right": "{r,right,rt,rgt,rght}"}
_ENDS = {
    "from": "{from,f,fr,frm,fm,begin,beg,start,low,lo,min,1}",
    "to": "{to,t,end,high,hi,max,2}",
}
_NUMBER = "{,add,addr,address,ad,a,adr,adrs,hn,num,no,number,range,house,blk,theorange,potential}"
_TOWN = (
    "{incmuni,city,town,municipality,muni,postcomm,postcity,postalcity,msagcomm,community,"
    "cityname,townname,placename,locality,suburb,addrcity}"
)
_POSTAL = "{postcode,postalcode,zip,zipcode,zip5,postal,addrpostcode}"
_ALIAS = Meaning("{alias,aliases,altname,alternatename,aka,othername,stalias,aliasname}{,1}")

_STREET_NAME = Meaning(
    f"{_ST}{{full,complete}}{{name,}} {{full,complete,whole}}{_ST}{{name,nam,}} "
    "stnamfull streetnamefull linearnamefull lfname stlabel "
    "{st,street,str,road,rd,fe,base,primary}{name,nam,nm,nme} street road name addrstreet "
    "lstname rd20full ordstnameconcat onstreet label strasse rue calle rd stn",
    _HAS_WORDS,
)
#: In the order in which they are spoken.
NAME_PARTS = {
    "pre_modifier": Meaning(f"{_ST}{{premod,premodifier}} prm"),
    "pre_direction": Meaning(
        f"{_ST}{{predir,predirection,predirectional,prefixdir,prefixdirection,dirpre,dirprefix,"
        "prefix,pre,dirp,pdir,prd,dir,direction}",
        _IS_COMPASS,
    ),
    "pre_type": Meaning(f"{_ST}{{pretyp,pretype,prefixtype}} stp"),
    "pre_separator": Meaning(f"{_ST}presep"),
    "street": _STREET_NAME,
    "type": Meaning(
        f"{_ST}{{postyp,postype,posttype,posttyp,suftype,suffixtype,type,typ,suffix,suf,sfx}} "
        "sts ftype lsttype lsttyp",
        _IS_SUFFIX,
    ),
    "post_direction": Meaning(
        f"{_ST}{{posdir,postdir,postdirection,postdirectional,sufdir,suffixdir,suffixdirection,"
        "dirsuf,dirsuffix,dirs,sdir,pod,suffix,quadrant,quad}",
        _IS_COMPASS,
    ),
    "post_modifier": Meaning(f"{_ST}{{posmod,postmod,postmodifier}} pom"),
}
_STATUS = Meaning(
    "{,st,street,road,seg,segment,addr,address,lifecycle,built}status lifecycle layer", _HAS_WORDS
)
_SEGMENT_ID = Meaning("rclnguid nguid tlid segid segmentid")
_NAME = Meaning(
    "{,full,site,place,landmark,landmk,common,facility,feature,poi,business,park,building,bldg}"
    "name {landmark,facility,site,title,label,description}",
    _HAS_WORDS,
)
_FULL_ADDRESS = Meaning(
    "{full,complete,site,street,situs,st,prop,}{address,addr,add} addressfull addrfull "
    "addresslabel label location",
    _matches(r"\d.*\s[^\W\d]|[^\W\d]\s+\d|\d\s+\d+[a-z]"),
)

POSITION = {
    "shape": Meaning(
        "wkt geometry geom thegeom shape wktgeom geometrywkt line point polygon location position "
        "coordinates latlon latlong latlng geopoint geocodedcolumn",
        _matches(r"^(srid=\d+;)?[a-z ]+\(|^\{|^[(\[]?-?\d+\.\d+[,; ]+-?\d+\.\d+[)\]]?$"),
    ),
    "lon": Meaning("lon longitude long lng x {point,gps}{x,lon} x{coord,coordinate} easting"),
    "lat": Meaning("lat latitude y {point,gps}{y,lat} y{coord,coordinate} northing"),
}

STREETS = {
    **NAME_PARTS,
    **{
        f"{end}_{side}": Meaning(_any_order(_ENDS[end], _SIDES[side], _NUMBER))
        for side in _SIDES
        for end in _ENDS
    },
    **{
        f"{key}_{side}": Meaning(_any_order(spellings, _SIDES[side]))
        for key, spellings in (
            ("parity", "{parity,oeflag}"),
            ("town", _TOWN),
            ("postal_code", _POSTAL),
        )
        for side in _SIDES
    },
    "town": Meaning(_TOWN, _HAS_WORDS),
    "postal_code": Meaning(_POSTAL),
    "one_way": Meaning(
        "oneway{dir,dircode,direction,,code} {traf,traffic,travel}{dir,direction,flow} "
        "dir{oftravel,travel} directionality direction flow dir"
    ),
    "speed": Meaning("{speedlimit,speed,postedspeed,maxspeed,spdlimit,speedlim}{,mph,kmh,kph} mph"),
    "road_class": Meaning(
        "mtfcc {road,rd,street,st}class highway cfcc fcc fclass "
        "{func,funct,functional,fun}{class,cls,classification} fsystem nfc "
        "class classcode classification cartocode artclass majorroad featurecodedesc "
        "{road,rd,street,segment,seg,}type category"
    ),
    "status": _STATUS,
    "bridge": Meaning("bridge isbridge overpass", codes.is_yes_or_no),
    "tunnel": Meaning("tunnel istunnel", codes.is_yes_or_no),
    **{
        f"{end}_level": Meaning(
            _any_order(_ENDS[end], "{zlev,zlevel,level,elev,elevation,lvl,lvlco,z}"), _IS_NUMBER
        )
        for end in _ENDS
    },
    "alias": _ALIAS,
    "id": _SEGMENT_ID,
}
ADDRESSES = {
    "number": Meaning(
        "{addnofull,fulladdrnum} {add,addr,address,house,st,street,site,civic,addrhouse}"
        "{number,num,no,nbr,nr,nmbr} number hno hn hsenum san num no nr house civic address",
        _matches(r"^[a-z]?\d\S*( ?(\w|\d/\d|\d{3}))?$"),
    ),
    "number_prefix": Meaning("{addnum,addrnum,addressnumber,number}{pre,prefix} preaddrnum"),
    "number_suffix": Meaning(
        "{addnum,addrnum,addressnumber,number,housenum,num}{suf,suffix} hns fraction"
    ),
    **NAME_PARTS,
    "address": _FULL_ADDRESS,
    "flat": Meaning("{unit,apt,apartment,flat,suite}{,id,number,num,no} addrunit subaddress"),
    "town": Meaning(_TOWN.replace("placename,", ""), _HAS_WORDS),
    "postal_code": Meaning(_POSTAL),
    "landmark": Meaning("landmkname landmarkname landmark commonname placename", _HAS_WORDS),
    "status": _STATUS,
}
LANDMARKS = {
    "name": _NAME,
    "kind": Meaning("kind {,place,site,facility,feature}type category amenity fclass", _HAS_WORDS),
    "address": _FULL_ADDRESS,
    "alias": _ALIAS,
}
MILE_MARKERS = {
    "mile": Meaning(
        "mile{,post,marker,mvalue,point,s} mp mm marker measure refpost value", _IS_NUMBER
    ),
    "road": Meaning(
        "road {route,rte,road,highway,hwy,street}{name,} milemrte route{id,number,num,no} name"
    ),
}
AREAS = {
    "name": Meaning(
        "name {area,district,dist,zone,beat,station,display,dsplay}name "
        "{,fire,police,ems,response}{district,beat,zone,area} esz esn firstdue label",
        _matches(r"^(?!\d+\.\d+$)"),  # AREA is more often a size.
    ),
    "layer": Meaning("layer"),
    "prefix": Meaning(""),
}
ALIASES = {
    "alias": Meaning(f"{_ALIAS.spellings} astname"),
    "alias_pre_direction": Meaning("astpredir"),
    "alias_pre_type": Meaning("astpretyp"),
    "alias_type": Meaning("astpostyp"),
    "alias_post_direction": Meaning("astposdir"),
    "street": Meaning(f"{_STREET_NAME.spellings} official officialname", _HAS_WORDS),
    "id": _SEGMENT_ID,
}
SHAPES = {"name": _NAME}
