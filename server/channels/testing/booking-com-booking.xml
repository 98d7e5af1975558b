<?xml version="1.0" encoding="UTF-8"?>
<reservations>
  <reservation>
    <id>0070012</id>
    <status>new</status>
    <hotel_id>4100</hotel_id>
    <date>2031-02-10</date>
    <time>08:15:00</time>
    <currencycode>EUR</currencycode>
    <totalprice>355.5</totalprice>
    <commissionamount>49.575</commissionamount>
    <customer>
      <first_name>Zoë</first_name>
      <last_name>M&#252;ller-Sample</last_name>
      <email>zoe@guest.example</email>
      <telephone>+41 44 000 00 00</telephone>
      <address>1 Lake Road</address>
      <city>Zürich</city>
      <zip/>
      <countrycode>ch</countrycode>
      <company/>
      <remarks>Late arrival</remarks>
      <cc_type>Visa</cc_type>
      <cc_number>4111111111111111</cc_number>
      <cc_cvc>987</cc_cvc>
      <cc_expiration_date>12/2034</cc_expiration_date>
    </customer>
    <room>
      <id>410001</id>
      <roomreservation_id>901</roomreservation_id>
      <arrival_date>2031-03-01</arrival_date>
      <departure_date>2031-03-03</departure_date>
      <guest_name>Noé Sample</guest_name>
      <numberofguests>2</numberofguests>
      <guest_counts>
        <guest_count type="adult" count="2"/>
        <guest_count type="child" count="2" age="5"/>
      </guest_counts>
      <price date="2031-03-01" rate_id="71"> 120 </price>
      <price date="2031-03-02" rate_id="71">130.50</price>
      <price_details>
        <guest><extracomponent text="City tax" amount="8.00" currency="EUR" included="no"/></guest>
        <hotel><extracomponent text="City tax" amount="8.00" currency="EUR" included="no"/></hotel>
      </price_details>
      <addons><addon><name>Parking</name><type>22</type><totalprice>25</totalprice></addon></addons>
      <remarks>High floor</remarks>
      <totalprice>275.50</totalprice>
    </room>
    <room>
      <id>410001</id>
      <roomreservation_id>902</roomreservation_id>
      <arrival_date>2031-03-02</arrival_date>
      <departure_date>2031-03-03</departure_date>
      <numberofguests>1</numberofguests>
      <max_children>2</max_children>
      <price date="2031-03-02" rate_id="72">80</price>
    </room>
  </reservation>
</reservations>
