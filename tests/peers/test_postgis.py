"""Reads from and writes to a PostGIS server that lives only as long as these tests."""
import os
import shutil
import socket
import subprocess
import tempfile
from pathlib import Path

from gis_files import ROADS, TOWN, UTM, bend, listed, make
from harness import CommandTest, table

PROGRAMS = Path("/usr/lib/postgresql/15/bin")
PASSWORD = "s3cret-word"


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class Postgis(CommandTest):
    @classmethod
    def setUpClass(cls):
        home = Path(tempfile.mkdtemp())
        cls.addClassCleanup(shutil.rmtree, home)
        owner = "postgres" if os.geteuid() == 0 else None  # the server refuses to run as root
        (home / "password").write_text(PASSWORD)
        if owner:
            shutil.chown(home, owner)

        def run(program, *arguments):
            subprocess.run([PROGRAMS / program, "-D", "data", *arguments], cwd=home, user=owner,
                           check=True, stdout=subprocess.DEVNULL, timeout=120)
        cls.port = free_port()
        run("initdb", "-U", "smap", "-A", "scram-sha-256", "--pwfile=password", "-E", "UTF8", "-N")
        run("pg_ctl", "start", "-l", "log", "-o", f"-p {cls.port} -c listen_addresses=127.0.0.1 "
            "-c unix_socket_directories= -c fsync=off")
        cls.addClassCleanup(run, "pg_ctl", "stop", "-m", "immediate")
        cls.uri = f"postgresql://smap:{PASSWORD}@127.0.0.1:{cls.port}/postgres"
        cls.address = f"PG:host=127.0.0.1 port={cls.port} dbname=postgres user=smap " \
                      f"password={PASSWORD}"
        cls.sql("CREATE EXTENSION postgis")

    @classmethod
    def sql(cls, statement):
        return subprocess.run([PROGRAMS / "psql", "-XAtqc", statement, cls.uri], check=True,
                              stdout=subprocess.PIPE, text=True).stdout.splitlines()

    def tables(self):
        return self.sql("SELECT f_table_name FROM geometry_columns ORDER BY 1")

    def setUp(self):
        super().setUp()
        for name in self.tables():
            self.sql(f'DROP TABLE "{name}"')
        make(self.folder / "town.gpkg", TOWN)

    def convert(self, source, output, *arguments, **options):
        run = self.smap("fit", source, "-t", "0.5m", "-o", output, *arguments, **options)
        self.assertNotIn(PASSWORD, run.stderr)
        return run

    def test_layers_become_tables_of_true_curves(self):
        self.assertIn("table 'roads_arcs'", self.convert("town.gpkg", self.address).stderr)
        columns = self.sql("SELECT f_table_name, type, srid FROM geometry_columns ORDER BY 1")
        self.assertEqual(columns,
                         [f"lakes_arcs|CURVEPOLYGON|{UTM}", f"roads_arcs|MULTICURVE|{UTM}",
                          f"wells_arcs|POINT|{UTM}"])
        self.assertEqual(self.sql(
            "SELECT name, lanes, ST_HasArc(geom), 0.5 > ST_HausdorffDistance(ST_CurveToLine("
            f"geom, 2000), 'SRID={UTM};{ROADS[7][1]}') FROM roads_arcs WHERE fid = 7"),
            ["Süd & <Nord>|2|t|t"])
        self.assertEqual(self.sql("SELECT ST_IsValid(ST_CurveToLine(geom)) FROM lakes_arcs"), ["t"])

    def test_a_table_is_fitted_into_one_beside_it(self):
        self.sql(f"CREATE TABLE lanes (gid serial PRIMARY KEY, kind text, way geometry(LineString,"
                 f"{UTM})); INSERT INTO lanes VALUES (4, 'bus', 'LINESTRING{listed(bend())}'),"
                 f"(9, 'car', 'LINESTRING{listed(bend(501000))}')")
        self.convert(self.uri, self.uri, "--layer", "lanes", "--where", "kind = 'car'")
        self.assertEqual(self.sql("SELECT gid, kind, ST_NPoints(geom) FROM lanes_arcs"),
                         ["9|car|3"])
        rows = table(self.convert(self.address, "-", "--layer", "lanes").stdout)
        self.assertEqual([row["id"] for row in rows], ["4", "9"])
        run = self.convert(self.uri, self.uri + "?tables=lanes", "--layer", "lanes", code=2)
        self.assertIn("the table 'lanes' exists", run.stderr)
        self.convert(self.uri, self.address + " tables=mine", "--layer", "lanes")
        self.assertEqual(self.tables(), ["lanes", "lanes_arcs", "mine"])

    def test_a_late_failure_leaves_no_table(self):
        self.sql("CREATE TABLE wells_arcs (geom geometry)")
        self.assertIn("'wells_arcs' exists", self.convert("town.gpkg", self.uri, code=2).stderr)
        self.assertEqual(self.tables(), ["wells_arcs"])

    def test_a_projection_without_a_code_gets_an_srid(self):
        self.write("far.wkt", "SRID=4326;LINESTRING(-100 40,-90 41,-80 40)")
        self.smap("fit", "far.wkt", "-t", "1km", "-o", self.address)
        (row,) = self.sql("SELECT ST_SRID(geom), ST_AsText(ST_Transform(ST_StartPoint(geom), 4326),"
                          " 6) FROM far_arcs")
        self.assertRegex(row, r"^[1-9]\d{5}\|POINT\(-100 40\)$")

    def test_failures_to_connect_never_show_the_password(self):
        for cause, address in (
                ("authentication failed", self.address + "x"),
                ('database "postgresx" does not exist', self.uri + "x"),
                ("expected PG:", self.address.replace("password=", "password=a ")),
                ("expected PG:", self.uri.replace(PASSWORD, PASSWORD + "%zz"))):
            self.assertIn(cause, self.convert("town.gpkg", address, code=2).stderr)
            self.assertIn(cause, self.convert(address, "out.gpkg", code=2).stderr)

    def test_a_database_without_postgis_is_refused(self):
        self.sql("CREATE DATABASE plain")
        run = self.convert("town.gpkg", self.uri.removesuffix("postgres") + "plain", code=2)
        self.assertIn("CREATE EXTENSION postgis", run.stderr)
