"""Writes the files of this folder. It needs numpy, netCDF4 and h5py."""
import datetime as dt
import os
import zipfile
from pathlib import Path

import h5py
import netCDF4
import numpy as np

os.chdir(Path(__file__).parent)
RNG = np.random.default_rng(1)
K = np.arange(60.0)
A, B = np.round(10 + 3 * np.sin(0.3 * K), 3), np.round(5 + 2 * np.cos(0.17 * K), 3)


def netcdf(file, kind="NETCDF3_CLASSIC", **variables):
    """Each variable is its axes, its stored values and its attributes."""
    with netCDF4.Dataset(file, "w", format=kind) as out:
        for name, (axes, values, attributes) in variables.items():
            for axis, length in zip(axes.split(), values.shape):
                if axis not in out.dimensions:
                    out.createDimension(axis, length)
            variable = out.createVariable(name, values.dtype, axes.split())
            variable.set_auto_maskandscale(False)
            variable.setncatts(attributes)
            variable[...] = values


def times(values=K, units="days since 2020-01-01", **attributes):
    return "time", values, {"units": units, **attributes}


# Coordinates, and a file for each day
LAT, LON, DAYS = np.array([10.0, 20, 30]), np.array([0.0, 90, 180, 270]), np.arange(120.0)
SST = 25 - LAT[:, None] / 10 + 2 * np.sin(0.3 * DAYS[:, None, None] + LON / 90 + LAT[:, None] / 10)
SST = (SST + 0.05 * RNG.normal(size=SST.shape)).astype("f4")


def sea(file, days, sst, lat=LAT, lon=LON, attributes={"units": "degC"}, **others):
    lat, lon = ("lat", lat, {"units": "degrees_north"}), ("lon", lon, {"units": "degrees_east"})
    netcdf(file, time=times(days), lat=lat, lon=lon, sst=("time lat lon", sst, attributes), **others)


sea("sea.nc", DAYS[:60], SST[:60])
sea("sea-next.nc", DAYS[60:], SST[60:])
sea("sea-flipped.nc", DAYS[60:], SST[60:, ::-1], lat=LAT[::-1])
sea("sea-shifted.nc", DAYS[60:], np.roll(SST[60:], 2, 2), lon=LON - 180)
sea("sea-elsewhere.nc", DAYS[60:], SST[60:], lat=LAT + 40)
sea("sea-kelvin.nc", DAYS[60:], SST[60:] + np.float32(273.15), attributes={"units": "K"})
Path("daily").mkdir(exist_ok=True)
for day in range(30):
    sea(f"daily/{day + 1:02}.nc", DAYS[day : day + 1], SST[day : day + 1])

# The edge of the valid range
humidity = np.minimum(1000, np.round(900 + 150 * np.sin(0.3 * K))).astype("i2")
packing = {"scale_factor": np.float32(0.1), "valid_range": np.float32([0, 100])}
netcdf("edge-packed.nc", time=times(), humidity=("time", humidity, packing))
wind = np.maximum(0.1, 0.15 + 0.1 * np.sin(0.2 * K))
netcdf("edge-float.nc", time=times(), wind=("time", wind, {"valid_min": np.float32(0.1)}))

# The time axis
FLOW = np.stack([A + station * B for station in range(5)])
for file, axis, values, attributes in [
    ("axis-attribute.nc", "step", 6 * K, {"axis": "T", "units": "hours"}),
    ("axis-standard-name.nc", "epoch", 10 * K, {"standard_name": "time", "units": "s"}),
    ("axis-noleap.nc", "day", K, {"units": "days since 2001-01-01", "calendar": "noleap"}),
    ("axis-year.nc", "year", 1960 + K, {}),
]:
    netcdf(file, **{axis: (axis, values, attributes)}, flow=(f"station {axis}", FLOW, {}))
deployed = "station", 30 * np.arange(5.0), {"units": "days since 2019-01-01"}
netcdf("axis-deployed.nc", time=times(calendar="noleap"), deployed=deployed, flow=("station time", FLOW, {}))

# Flags and auxiliary coordinates
FLAGS = {"flag_values": np.int8([1, 2]), "flag_meanings": "good probably_good"}
quality = "time", np.where(K % 7 == 3, 2, 1).astype("i1"), FLAGS
netcdf("flags.nc", time=times(), temp=("time", A, {"ancillary_variables": "temp_qc"}), temp_qc=quality)
quality = "time lat lon", np.ones((60, 3, 4), "i1"), FLAGS
sea("flags-field.nc", K, SST[:60], attributes={"ancillary_variables": "quality"}, quality=quality)
netcdf(
    "drifter.nc",
    time=times(),
    lat=("time", 40 + np.sin(0.05 * K), {"standard_name": "latitude", "units": "degrees_north"}),
    lon=("time", np.cos(0.05 * K) - 30, {"standard_name": "longitude", "units": "degrees_east"}),
    temp=("time", A, {"coordinates": "lat lon"}),
)

# Dates
TEMP = "time", A, {}
netcdf("calendar-alias.nc", time=times(150 * 365 + K, "days since 1850-01-01", calendar="no_leap"), temp=TEMP)
netcdf("julian-days.nc", time=times(2458849.5 + K, "days since -4713-01-01 12:00:00"), temp=TEMP)
DATES = [dt.datetime(2020, 1, 1) + dt.timedelta(day) for day in K]
netcdf("absolute-days.nc", time=times(np.array([float(f"{d:%Y%m%d}.5") for d in DATES]), "day as %Y%m%d.%f"), temp=TEMP)
hours = [DATES[0] + dt.timedelta(hours=k + 5 * (k > 30)) for k in K]
letters = np.array([f"{hour:%Y-%m-%d_%H:%M:%S}" for hour in hours], "S19")[:, None].view("S1")
netcdf("text-times.nc", Times=("Time DateStrLen", letters, {}), T2=("Time", A, {}))

# HDF5
notes = {f"note{k}": 230 * "A long note. " for k in range(10)}
netcdf("long-attributes.nc", "NETCDF4", time=times(), a=("time", A, notes), b=("time", B, {}))
X = np.column_stack([A, B])
with h5py.File("opaque.h5", "w") as out:
    out["x"] = X
    out["x"].attrs["settings"] = np.void(b"\1\2\3")
with h5py.File("virtual.h5", "w") as out:
    out["a"], out["b"], layout = A, B, h5py.VirtualLayout(X.shape, "f8")
    layout[:, 0], layout[:, 1] = h5py.VirtualSource(out["a"]), h5py.VirtualSource(out["b"])
    out.create_virtual_dataset("x", layout)
with h5py.File("named-type.h5", "w") as out:
    out["real"] = np.dtype("f8")
    out.create_dataset("x", data=X, dtype=out["real"])
with h5py.File("user-block.h5", "w", userblock_size=4096) as out:
    out["x"] = X

with h5py.File("awkward.h5", "w", libver="latest") as out:
    out.create_dataset("x", data=X, chunks=(16, 1), maxshape=(100, 5), compression="lzf")
    out["x"].attrs.update({f"note{k}": np.bytes_(5000 * "n") for k in range(3)} | {f"n{k}": k for k in range(9)})
    out["x"].attrs["missing_value"] = A[3]
    out.create_dataset("outside", (60,), "f8", external=[("absent.bin", 0, 480)])

# The same measurements, arranged otherwise
netcdf(
    "sea-turned.nc",
    longitude=("longitude", np.roll(LON, 1).astype("f4"), {"units": "degrees_east"}),
    latitude=("latitude", np.array([40.0, 30, 20, 10]), {"units": "degrees_north"}),
    time=times(DAYS[60:]),
    sst=("time longitude latitude", np.roll(SST[60:, [0, 2, 1, 0]], 1, 2).swapaxes(1, 2), {"units": "degree_Celsius"}),
)
for file, order in ("gauges.nc", [0, 1, 2]), ("gauges-shuffled.nc", [2, 0, 1]):
    names = np.array(["Aln", "Tweed", "Tyne"], "S5")[order][:, None].view("S1")
    netcdf(file, time=times(), name=("gauge letter", names, {}), flow=("gauge time", FLOW[order], {"units": "m3/s"}))
for day in range(3):
    netcdf(
        f"moment-{day + 1}.nc",
        time=("", np.array(0.0), {"units": f"hours since 2020-01-0{day + 1}"}),
        sst=("lat lon", SST[day], {"coordinates": "time"}),
    )
    netcdf(f"value-{day + 1}.nc", time=("", np.array(K[day]), times()[2]), temp=("", np.array(A[day]), {}))
    netcdf(f"members-{day + 1}.nc", time=times(K[day : day + 1]), u=("time member", X[day : day + 1], {}))

# Workbooks
SCHEMAS, TYPES = "http://schemas.openxmlformats.org", "application/vnd.openxmlformats-"
MAIN, LINKS = f'xmlns="{SCHEMAS}/spreadsheetml/2006/main"', f"{SCHEMAS}/officeDocument/2006/relationships"


def cell(value):
    """A number, a text, or a cell's own XML."""
    if not isinstance(value, str):
        return f"<c><v>{value}</v></c>"
    return value if value.startswith("<") else f'<c t="inlineStr"><is><t>{value}</t></is></c>'


def links(*targets):
    each = "".join(f'<Relationship Id="{kind}" Type="{LINKS}/{kind}" Target="{path}"/>' for kind, path in targets)
    return f'<Relationships xmlns="{SCHEMAS}/package/2006/relationships">{each}</Relationships>'


def workbook(file, rows, date_format=14):
    """Style 1 has the built-in format of that number. With None, there is no part for styles."""
    lines = "".join(f"<row>{''.join(map(cell, row))}</row>" for row in rows)
    parts = {"worksheet": ("worksheets/sheet1.xml", f"<worksheet {MAIN}><sheetData>{lines}</sheetData></worksheet>")}
    if date_format:
        plain = "<fonts><font/></fonts><fills><fill><patternFill/></fill></fills><borders><border/></borders>"
        formats = f'<cellXfs><xf numFmtId="0"/><xf numFmtId="{date_format}"/></cellXfs>'
        parts["styles"] = "styles.xml", f"<styleSheet {MAIN}>{plain}{formats}</styleSheet>"
    kinds = {"sheet.main": "workbook.xml", **{kind: path for kind, (path, _) in parts.items()}}
    sheets = '<sheets><sheet name="Data" sheetId="1" r:id="worksheet"/></sheets>'
    entries = {
        "[Content_Types].xml": f'<Types xmlns="{SCHEMAS}/package/2006/content-types">'
        + f'<Default Extension="rels" ContentType="{TYPES}package.relationships+xml"/>'
        + "".join(f'<Override PartName="/xl/{p}" ContentType="{TYPES}officedocument.spreadsheetml.{k}+xml"/>' for k, p in kinds.items())
        + "</Types>",
        "_rels/.rels": links(("officeDocument", "xl/workbook.xml")),
        "xl/workbook.xml": f'<workbook {MAIN} xmlns:r="{LINKS}">{sheets}</workbook>',
        "xl/_rels/workbook.xml.rels": links(*((kind, path) for kind, (path, _) in parts.items())),
        **{f"xl/{path}": text for path, text in parts.values()},
    }
    with zipfile.ZipFile(file, "w") as out:
        for name, text in entries.items():
            out.writestr(zipfile.ZipInfo(name), text, zipfile.ZIP_DEFLATED, 9)


def months(year):
    """Excel's day 1 is 1 January 1900, and it counts a 29 February in that year."""
    days = [(dt.date(year + k // 12, k % 12 + 1, 1) - dt.date(1899, 12, 30)).days for k in range(60)]
    return [f'<c s="1"><v>{day - (day < 61)}</v></c>' for day in days]


def dated(cells):
    return [("date", "a", "b"), *zip(cells, A, B)]


workbook("empty-rows.xlsx", [("a", "b"), *X[:20], (), (), *X[22:]])
workbook("from-1900.xlsx", dated(months(1900)))
workbook("asian-dates.xlsx", dated(months(2020)), date_format=57)
workbook("iso-dates.xlsx", dated(f'<c t="d" s="1"><v>{date.isoformat()}</v></c>' for date in DATES))
workbook("no-styles.xlsx", [("a", "b"), *X], date_format=None)
stray = '<c r="XFD2" t="inlineStr"><is><t>x</t></is></c>'
workbook("stray-cell.xlsx", [("a", "b"), (0, 0, stray), *((k % 7, k % 11) for k in range(1, 4000))])
double = '<c><f t="array" ref="B{}">2*INDEX(A:A,ROW())</f><v>{}</v></c>'.format
workbook("array-formulas.xlsx", [("a", "b"), *((k % 7, double(k + 2, k % 7 * 2)) for k in range(20000))])
