"""Writes the files of RealLibrariesTest into the current folder, each with its format's library.

Every file in a folder holds the same field, and a name such as a@f.h5 asks for the variable f.
A ramp counts the points from 1 with x fastest. A mask is true where the ramp is 1, 2, 3, 6 or 9.
"""

import os
import warnings

import h5py
import hdf5storage
import netCDF4
import numpy as np
import scipy.io
import scipy.sparse
import tifffile
import xarray as xr
from PIL import Image

warnings.simplefilter("ignore")
for folder in "plane box mask holes globe refused other".split():
    os.mkdir(folder)

x, y, z = np.linspace(-1, 2, 5), np.linspace(0, 1, 3), np.array([0, 0.125, 0.5, 1])
lat, lon = np.linspace(-90, 90, 5), np.arange(8) * 45.0


def ramp(*shape):
    return np.arange(1.0, np.prod(shape) + 1).reshape(shape, order="F")


plane, box, globe = ramp(5, 3), ramp(5, 3, 4), ramp(5, 8)
mask = np.isin(plane, [1, 2, 3, 6, 9])
holes = np.where(plane > 10, np.nan, plane)


def numpy_files():
    np.savez("plane/one.npz", plane)
    np.savez_compressed("plane/fortran.npz", f=np.asfortranarray(plane, ">f4"), dx=0.75, note="a")
    np.savez("plane/several@f.npz", x=x, f=plane.astype("i2"), c=plane * 1j, o=np.array([None]))
    np.savez_compressed("box/c.npz", f=np.ascontiguousarray(box))
    np.savez("mask/bool.npz", m=mask)
    np.save("mask/bool.npy", mask)
    np.savez("refused/several.npz", x=x, f=plane)
    np.savez("refused/complex.npz", f=plane * 1j)
    np.savez("refused/transposed.npz", f=plane.T)


def netcdf_files():
    f = xr.DataArray(plane, {"x": x, "y": y}, name="f")
    cube = xr.DataArray(box, {"x": x, "y": y, "z": z}, name="f")
    earth = xr.DataArray(globe, {"latitude": lat, "longitude": lon}, name="vo")
    west = earth.assign_coords(longitude=(lon + 180) % 360 - 180)
    era = west.sortby("longitude")[::-1].expand_dims(time=[np.datetime64("2020-01-01")], level=[5])
    era = era.assign_coords(number=0, longitude=era.longitude.astype("f4"))
    era.attrs = {f"GRIB_key{n}": "text" * n if n % 2 else n for n in range(40)}
    packed = {"dtype": "i2", "scale_factor": 0.25, "add_offset": 20.0, "_FillValue": -32767}
    for kind in ["NETCDF4", "NETCDF4_CLASSIC", "NETCDF3_CLASSIC", "NETCDF3_64BIT", "CDF5"]:
        form = "NETCDF3_64BIT_DATA" if kind == "CDF5" else kind

        def save(data, name, **options):
            name = name.replace("/", f"/{kind}-") + ".nc"
            if kind == "CDF5":
                data.to_netcdf("staged.nc", format="NETCDF3_64BIT", **options)
                copy("staged.nc", name, form)
            else:
                data.to_netcdf(name, format=form, **options)

        save(f, "plane/xy")
        save(f.T[::-1], "plane/descending")
        save(f.T.drop_vars(["x", "y"]), "plane/names")
        save(f.T.rename(x="east", y="north"), "plane/coordinates")
        save(xr.DataArray(plane), "plane/unnamed")
        save(xr.merge([f.T, (-f.T).rename("g")]), "plane/records@f", unlimited_dims=["y"])
        save(f.drop_vars(["x", "y"]).astype("i1"), "plane/one-record", unlimited_dims=["x"])
        save(cube.transpose("y", "z", "x")[:, ::-1], "box/yzx")
        save(f.copy(data=holes), "holes/packed", encoding={"f": packed})
        save(f.copy(data=holes), "holes/fill", encoding={"f": {"dtype": "f4", "_FillValue": 1e20}})
        save(f.copy(data=mask), "mask/bool")
        save(era, "globe/era5", encoding={"vo": packed}, unlimited_dims=["time"])
        save(west.T, "globe/rolled")
        save(xr.concat([era, era[..., :1].assign_coords(longitude=[180])], "longitude"),
             "globe/cyclic")
        with netCDF4.Dataset(f"holes/{kind}-unwritten.nc", "w", format=form) as file:
            file.createDimension("nx", 5)
            file.createDimension("ny", 3)
            file.createDimension("ends", 2)
            file.createVariable("Y", "f4", "ny")[:] = y[::-1]
            file["Y"].bounds = "y_bounds"
            file.createVariable("y_bounds", "f4", ("ny", "ends"))
            file.createVariable("crs", "i4")
            file.createVariable("label", "S1", "ends")
            file.createVariable("f", "f4", ("ny", "nx"), chunksizes=(1, 2))[1:] = plane.T[1::-1]
    zipped = {"zlib": True, "shuffle": True, "fletcher32": True, "chunksizes": (2, 2, 3)}
    cube.to_netcdf("box/zipped.nc", encoding={"f": zipped})
    era.assign_coords(expver="0001").to_netcdf("globe/zipped.nc", encoding={"vo": {"zlib": True}})
    f.T.to_netcdf("plane/group.nc", group="run/a")
    f.to_netcdf("plane/scipy.nc", engine="scipy")
    many = xr.merge([(f + n).rename(f"f{n}") for n in range(100)])
    many.assign_attrs(history="long " * 20000).to_netcdf("plane/many@f0.nc")
    unsigned = (f + 200).astype("u1").astype("i1").assign_attrs(_Unsigned="true", add_offset=-200)
    unsigned.to_netcdf("plane/unsigned.nc", format="NETCDF3_CLASSIC")
    xr.DataArray([5.0, 7.0], {"time": [0, 2]}, name="T").to_netcdf("other/series.nc")
    f.assign_coords(x=x * 1000).to_netcdf("refused/units.nc")
    f.expand_dims(time=[0, 1]).to_netcdf("refused/times.nc")
    xr.merge([f, f.rename("g")]).to_netcdf("refused/several.nc")
    f.rename(x="y", y="x").to_netcdf("refused/swapped.nc")


def copy(source, target, form):
    """This xarray cannot write CDF-5."""
    with netCDF4.Dataset(source) as old, netCDF4.Dataset(target, "w", format=form) as new:
        for name, dimension in old.dimensions.items():
            new.createDimension(name, None if dimension.isunlimited() else len(dimension))
        for name, variable in old.variables.items():
            attributes = variable.__dict__
            fill = attributes.pop("_FillValue", None)
            made = new.createVariable(name, variable.dtype, variable.dimensions, fill_value=fill)
            made.setncatts(attributes)
            variable.set_auto_maskandscale(False)
            made.set_auto_maskandscale(False)
            made[...] = variable[...]


def hdf5_files():
    def save(name, data, libver=None, userblock_size=None, **options):
        with h5py.File(name + ".h5", "w", libver=libver, userblock_size=userblock_size) as file:
            file.create_dataset("run/fields/f", data=data, **options)
            file["run/note"] = "text"
            file["alias"] = h5py.SoftLink("/run/fields/f")

    for dtype in "f2 >f4 f8 >f8 i1 u1 >i2 u2 i4 u4 i8 u8".split():
        save("plane/" + dtype.replace(">", "big-"), plane.astype(dtype))
    save("plane/after-a-block", plane, userblock_size=1024)
    save("mask/bool", mask)
    save("mask/zipped", mask, compression="gzip")
    for libver in ["earliest", "latest"]:
        for packing in [None, "gzip", "lzf"]:
            for n, most in enumerate([None, (None, 3, 4), (9, 3, 4), (5, None, 4), (9, 9, 9)]):
                kind = "refused" if libver == "latest" and n > 2 else "box"
                save(f"{kind}/{libver}-{packing}-{n}", box.astype(">f8"), libver, shuffle=True,
                     chunks=(2, 2, 3), compression=packing, maxshape=most)
        save(f"box/{libver}-one-chunk", box, libver, chunks=box.shape, compression="gzip",
             fletcher32=True)
        kind = "refused" if libver == "latest" else "holes"
        with h5py.File(f"{kind}/{libver}-unwritten.h5", "w", libver=libver) as file:
            file.create_dataset("f", (5, 3), "f8", chunks=(2, 1), fillvalue=np.nan)
            file["f"][:, :2] = plane[:, :2]
    with h5py.File("plane/several@f.h5", "w") as file:
        file["a/f"], file["a/g"], file["c"] = plane, -plane, plane * 1j
    with h5py.File("plane/scales.h5", "w") as file:
        file["f"], file["y"] = plane.T[::-1], y[::-1]
        file["y"].make_scale()
        file["f"].dims[0].attach_scale(file["y"])
        file["f"].dims[1].label = "x"
    with h5py.File("refused/several@f.h5", "w") as file:
        file["a/f"], file["b/f"] = plane, plane
    with h5py.File("refused/huge.h5", "w") as file:
        file.create_dataset("f", (10**6, 10**6), "f8", chunks=(10, 10))
    save("refused/filter", plane, scaleoffset=2)
    save("refused/complex", plane * 1j)


def matlab_files():
    def save(name, **variables):
        scipy.io.savemat(name.replace("/", "/5-") + ".mat", variables)
        scipy.io.savemat(name.replace("/", "/7-") + ".mat", variables, do_compression=True)
        hdf5storage.savemat(name.replace("/", "/73-") + ".mat", variables,
                            store_python_metadata=False, compress_size_threshold=200)

    save("plane/double", f=plane, dx=0.75, note="text")
    save("plane/several@f", c=plane * 1j, f=plane.astype("u1"), s={"a": plane}, x=x)
    save("box/single", f=box.astype("f4"))
    save("mask/logical", m=mask)
    save("other/row", z=z)
    save("refused/transposed", f=plane.T)
    save("refused/complex", f=plane * 1j)
    hdf5storage.savemat("plane/struct@a.mat", {"s": {"a": plane}}, store_python_metadata=False)
    scipy.io.savemat("refused/struct.mat", {"s": {"a": plane}})
    scipy.io.savemat("refused/sparse.mat", {"f": scipy.sparse.csc_matrix(plane)})


def image_files():
    def seen(field, dtype="u1"):
        """As a picture shows it: pages, then rows from the top, then columns."""
        return np.ascontiguousarray(field.T[..., ::-1, :], dtype)

    def paletted(indices, colours):
        image = Image.fromarray(indices, "P")
        image.putpalette(colours)
        return image

    grey, full, none = seen(plane), seen(plane * 0 + 255), seen(plane * 0)
    for kind in ["png", "tif"]:
        Image.fromarray(grey).save("plane/grey." + kind)
        Image.fromarray(seen(plane, "u2")).save("plane/grey16." + kind)
        Image.fromarray(grey).convert("RGB").save("plane/rgb." + kind)
        Image.fromarray(grey).convert("RGBA").save("plane/opaque." + kind)
        Image.fromarray(grey).convert("LA").save("plane/grey-opaque." + kind)
        paletted(grey, list(range(48))[::-1]).save("plane/labels." + kind)
        paletted(15 - grey, [15 - n // 3 for n in range(48)]).save("plane/greys." + kind)
        Image.fromarray(np.dstack([full, grey, none])).save("plane/colour@green." + kind)
        Image.fromarray(np.dstack([none, none, grey])).save("plane/colour@rgb." + kind)
        Image.fromarray(np.dstack([none, none, none, grey])).save("plane/clear@alpha." + kind)
        Image.fromarray(seen(mask, bool)).save("mask/bits." + kind)
        Image.fromarray(seen(plane * 4000, "u2")).save("other/large." + kind)
    Image.fromarray(seen(mask, bool)).save("mask/fax.tif", compression="group4")
    Image.fromarray(seen(globe.T)).save("globe/map.png")
    pages = [Image.fromarray(page) for page in seen(box)]
    pages[0].save("box/lzw.tif", save_all=True, append_images=pages[1:], compression="tiff_lzw")
    for dtype in "u1 u2 i2 u4 i4 f4 f8".split():
        tifffile.imwrite(f"box/{dtype}.tif", seen(box, dtype), photometric="minisblack")
    for dtype in "i1 i2 i4".split():
        tifffile.imwrite(f"other/negative-{dtype}.tif", seen(-plane, dtype))
    tifffile.imwrite("box/imagej.tif", seen(box, "u2"), imagej=True, byteorder=">")
    tifffile.imwrite("box/zipped.tif", seen(box), photometric="minisblack", compression="zlib")
    tifffile.imwrite("mask/white-is-zero.tif", seen(mask, bool))
    for dtype in ["u1", "u2"]:
        tifffile.imwrite(f"plane/white-is-zero-{dtype}.tif", seen(plane, dtype),
                         photometric="miniswhite")
    Image.fromarray(np.dstack([full, grey, none])).save("refused/colour.png")
    Image.fromarray(np.dstack([none, none, none, grey])).save("refused/clear.png")
    Image.fromarray(grey).save("refused/clear-grey.png", transparency=3)
    Image.fromarray(grey.T.copy()).save("refused/upright.png")
    Image.fromarray(grey).save("refused/lossy.jpg")
    Image.fromarray(grey).save("refused/turned.tif", tiffinfo={274: 3})
    tifffile.imwrite("refused/big.tif", grey, bigtiff=True)


for write in [numpy_files, netcdf_files, hdf5_files, matlab_files, image_files]:
    write()
